// The table of tandem repeats, with its filter.

import type { Row, TandemScene } from "../../results/tandems";
import { state, update } from "../../state/address";
import { counted } from "../../ui/format";
import { type Column, Table } from "../../ui/table";
import { ExportItems } from "../exports";
import { CsvItem, Frame } from "../frame";
import { type Panel, tableRoom } from "../panel";

const whole = (
  key:
    | "start"
    | "end"
    | "period"
    | "longest_pure"
    | "fitted_gain"
    | "substitutions"
    | "insertions"
    | "deletions",
  title: string,
  isMinor = true,
): Column<Row> => ({ key, title, isMinor, digits: 0, value: ({ repeat }) => repeat[key] });

const COLUMNS: Column<Row>[] = [
  {
    key: "record",
    isMinor: true,
    title: "Record",
    value: ({ repeat }) => repeat.record,
    show: ({ repeat }) => <span class="clipped">{repeat.record}</span>,
  },
  whole("start", "Start", false),
  whole("end", "End"),
  {
    key: "motif",
    title: "Motif",
    value: ({ repeat }) => repeat.motif,
    show: ({ repeat }) => <code class="clipped">{repeat.motif}</code>,
  },
  whole("period", "Period"),
  { key: "copies", isFinding: true, title: "Copies", digits: 1, value: ({ repeat }) => repeat.copies },
  whole("longest_pure", "Longest pure"),
  whole("substitutions", "Subst."),
  whole("insertions", "Ins."),
  whole("deletions", "Del."),
  { key: "gain", isFinding: true, title: "Gain, bits", digits: 0, value: ({ repeat }) => repeat.gain },
  whole("fitted_gain", "Fitted gain"),
];

function Body({ scene: { found, shown, selected, select } }: { scene: TandemScene }) {
  const { filter = "", sort = "-gain" } = state.value;
  const contents = { caption: "Tandem repeats", columns: COLUMNS, rows: shown, sort };
  const write = (asBed: boolean) =>
    found.engine.ask((api) =>
      api.exportTandems(
        Uint32Array.from(shown, ({ index }) => index),
        asBed,
      ),
    );
  return (
    <Frame
      title={filter ? `${shown.length} of ${counted(found.rows.length, "repeat")}` : undefined}
      tools={
        <input
          type="search"
          class="filter control"
          aria-label="Filter"
          placeholder="CAG, period>10"
          value={filter}
          onInput={(event) => update({ filter: event.currentTarget.value || undefined }, "filter")}
        />
      }
      menu={
        <>
          <CsvItem table={() => contents} />
          <ExportItems name="repeats" write={write} />
        </>
      }
    >
      {shown.length > 0 ? (
        <Table
          {...contents}
          selected={selected}
          onSort={(next) => update({ sort: next })}
          onSelect={select}
        />
      ) : (
        <p role="status">
          No repeat passes the filter “{filter}”.{" "}
          <button type="button" class="link" onClick={() => update({ filter: undefined })}>
            Clear the filter
          </button>
        </p>
      )}
    </Frame>
  );
}

export const lacksRepeats = ({ found }: TandemScene) =>
  found.rows.length === 0 && "No tandem repeat was found.";

export const table: Panel<TandemScene> = {
  id: "tandems",
  name: "The repeats",
  reading:
    "Each row is a motif that repeats back to back. Its gain is the bits saved by coding it as a repeat. Choose a row to see it close up.",
  room: ({ found }) => tableRoom(found.rows.length, 3),
  lacks: lacksRepeats,
  Body,
};
