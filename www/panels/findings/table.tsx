// The findings, ranked by the bits that they save.

import { attempt } from "../../engine/faults";
import { state, update } from "../../state/address";
import { withPanel } from "../../state/settings";
import { counted } from "../../ui/format";
import { type Column, Table } from "../../ui/table";
import { ExportItems } from "../exports";
import { CsvItem, Frame } from "../frame";
import { choose, chosenOf, type Row, useListing } from "./listing";
import { type BodyProps, Waiting } from "./parts";

const clipped = (text: string) => (
  <span class="clipped long" title={text}>
    {text}
  </span>
);

const COLUMNS: Column<Row>[] = [
  { key: "what", title: "What", value: (row) => row.what, show: (row) => clipped(row.what) },
  { key: "name", title: "Lies in", value: (row) => row.name, show: (row) => clipped(row.name) },
  {
    key: "place",
    title: "Place",
    isMinor: true,
    value: (row) => row.start,
    saved: (row) => row.place,
    show: (row) => clipped(row.place),
  },
  {
    key: "copies",
    title: "Copies",
    isMinor: true,
    digits: 0,
    value: (row) => row.tandem?.copies ?? row.places,
  },
  { key: "gain", title: "Bits saved", digits: 0, value: (row) => row.gain },
];

export function Findings({ scene }: BodyProps) {
  const listing = useListing(scene);
  if (!listing) return <Waiting job={scene.survey.job} />;
  const { rows, engine, summary } = listing;
  const { sort = "-gain", show = "" } = state.value;
  const columns =
    summary.features > 0 ? COLUMNS : COLUMNS.filter(({ key }) => key !== "name" && key !== "copies");
  const contents = { caption: "Findings", columns, rows, sort };
  const select = (row: Row) => {
    if (show) update(withPanel(state.value, "finding"), "finding");
    attempt(() => choose(listing, row));
  };
  const showing = (id: string, name: string) => (
    <button
      type="button"
      class="link control wide-only"
      onClick={() => update({ show: `${id},findings`, zoom: undefined })}
    >
      {name}
    </button>
  );
  return (
    <Frame
      title={`What is in it: ${counted(rows.length, "finding")}`}
      legend={
        <span class="toolbar found">
          {!show.includes("dots") && showing("dots", "Dot plot")}
          {!show.includes("genes") && showing("genes", "Predicted genes")}
          {summary.features === 0 && (
            <span class="muted wide-only">Drop a GFF3, GTF or BED file to name these.</span>
          )}
        </span>
      }
      menu={
        <>
          <CsvItem table={() => ({ ...contents, columns: COLUMNS })} />
          <ExportItems
            name="repeat pairs"
            what="every pair of copies"
            write={(asBed) => engine.ask((api) => api.exportPairs(asBed))}
          />
        </>
      }
    >
      {rows.length > 0 ? (
        <Table
          {...contents}
          selected={chosenOf(listing).row}
          onSort={(next) => update({ sort: next })}
          onSelect={select}
        />
      ) : (
        <p role="status">
          {counted(summary.bases, "base")} were searched on both strands. No repeat saves more than chance
          would, and no stretch is much cheaper than the rest.
        </p>
      )}
    </Frame>
  );
}
