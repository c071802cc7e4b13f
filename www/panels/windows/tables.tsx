// The tables of significant windows, and of the segments that neighbouring windows form.

import type { ScoredWindow } from "../../engine/types";
import { zoomAround } from "../../plots/zoom";
import { chosenCodec, codecs, middleOf, type Scanned, type WindowScene } from "../../results/windows";
import { state, update } from "../../state/address";
import { decimal } from "../../ui/format";
import { type Column, type Contents, Table } from "../../ui/table";
import { ExportItems } from "../exports";
import { CsvItem, Frame } from "../frame";
import { type Panel, tableRoom } from "../panel";

const PLACE: Column<ScoredWindow>[] = [
  {
    key: "record",
    isMinor: true,
    title: "Record",
    value: ({ window }) => window.record,
    show: ({ window }) => <span class="clipped">{window.record}</span>,
  },
  { key: "start", title: "Start", digits: 0, value: ({ window }) => window.start },
  { key: "end", title: "End", digits: 0, value: ({ window }) => window.end },
];

function Exports({
  scanned,
  table,
  isMerged,
}: {
  scanned: Scanned;
  table: Contents<ScoredWindow>;
  isMerged: boolean;
}) {
  const write = (asBed: boolean) =>
    scanned.engine.ask((api) => api.exportWindows(chosenCodec(), isMerged, asBed));
  return (
    <>
      <CsvItem table={() => table} />
      <ExportItems name={isMerged ? "segments" : "windows"} write={write} />
    </>
  );
}

const NONE = "No window is significant.";

export const windows: Panel<WindowScene> = {
  id: "windows",
  name: "Windows that some codec finds significant",
  reading:
    "The bits that each of the five codecs saves on a window. Those that pass the threshold are in bold.",
  room: ({ scanned }) => tableRoom(scanned.significant.length, 3),
  lacks: ({ scanned }) => scanned.significant.length === 0 && NONE,
  Body({ scene: { scanned, closeUp, axis } }) {
    const { significant, threshold } = scanned;
    const savings = codecs().map(
      (id, index): Column<ScoredWindow> => ({
        key: id,
        isFinding: true,
        title: id,
        digits: 2,
        isMinor: index !== chosenCodec(),
        value: (window) => window.savings[index],
        show: ({ savings: { [index]: saving = 0 } }) =>
          saving >= threshold ? <b>{decimal(saving, 2)}</b> : <span class="muted">{decimal(saving, 2)}</span>,
      }),
    );
    const table = {
      caption: "Significant windows",
      columns: [...PLACE, ...savings],
      rows: significant,
      sort: state.value.sort,
    };
    return (
      <Frame menu={<Exports {...{ scanned, table }} isMerged={false} />}>
        <Table
          {...table}
          onSort={(sort) => update({ sort })}
          selected={significant.find(({ bases }) => bases.start === closeUp?.extra.bases.start)}
          onSelect={(window) => axis.onPick?.(middleOf(window))}
        />
      </Frame>
    );
  },
};

const BEST: Column<ScoredWindow> = {
  key: "saving",
  title: "Best window’s saving",
  digits: 2,
  value: ({ window }) => window.saving,
};

export const segments: Panel<WindowScene> = {
  id: "segments",
  name: "Segments",
  reading: "Significant windows that touch, merged into one stretch.",
  room: (scene) => tableRoom(scene.segments.length, 3),
  lacks: (scene) => scene.segments.length === 0 && NONE,
  Body({ scene: { scanned, segments: rows } }) {
    const table = { caption: "Segments", columns: [...PLACE, BEST], rows };
    const open = (segment: ScoredWindow) =>
      update({ zoom: zoomAround(segment.bases, scanned.summary.bases), sel: String(middleOf(segment) + 1) });
    return (
      <Frame menu={<Exports {...{ scanned, table }} isMerged />}>
        <Table {...table} onSelect={open} />
      </Frame>
    );
  },
};
