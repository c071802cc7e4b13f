// The table of findings, ranked by the bits that they save.

import type { Job } from "../../engine/job";
import { chosenOf, described, type Row } from "../../results/listing";
import type { Run } from "../../results/run";
import { state, update } from "../../state/address";
import { attempt } from "../../state/faults";
import { withPanel } from "../../state/settings";
import { counted } from "../../ui/format";
import { Item } from "../../ui/menu";
import { type Column, Table } from "../../ui/table";
import { ExportItems } from "../exports";
import { CsvItem, Frame } from "../frame";
import { type BodyProps, choose, useFindings, Waiting } from "./parts";

const columnsOf = (run: Run): Column<Row>[] => [
  { key: "what", title: "What", width: 250, wraps: true, value: (row) => described(row, run) },
  { key: "name", title: "Lies in", width: 260, isClipped: true, value: (row) => row.name },
  {
    key: "place",
    title: "Place",
    width: 170,
    isMinor: true,
    isClipped: true,
    value: (row) => row.start,
    saved: (row) => row.place,
    show: (row) => row.place,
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

function StillSearching({ job }: { job: Job<unknown> }) {
  return (
    <span class="running">
      <progress class="short" value={job.progress.value.fraction} aria-label="Searching" />
      <button type="button" class="link" onClick={job.cancel}>
        Cancel
      </button>
    </span>
  );
}

export function Findings({ scene }: BodyProps) {
  const listing = useFindings(scene);
  const isFinished = listing?.isFinished === true;
  if (!listing || (!isFinished && listing.rows.length === 0)) return <Waiting job={scene.survey.job} />;
  const { rows, engine, summary } = listing;
  const { sort = "-gain", show = "" } = state.value;
  const all = columnsOf(listing.run);
  const columns = summary.features > 0 ? all : all.filter(({ key }) => key !== "name" && key !== "copies");
  const contents = { caption: "Findings", columns, rows, sort };
  const select = (row: Row) => {
    if (show) update(withPanel(state.value, "finding"), "finding");
    attempt(() => choose(listing, row));
  };
  const showing = (id: string) => () => update({ show: `${id},findings`, zoom: undefined });
  return (
    <Frame
      title={`What is in it: ${counted(rows.length, "finding")}${isFinished ? "" : " so far"}`}
      tools={!isFinished && <StillSearching job={scene.survey.job} />}
      legend={
        isFinished &&
        summary.features === 0 &&
        rows.length > 0 && (
          <span class="muted hint naming-hint">Drop a GFF3, GTF or BED file to name them.</span>
        )
      }
      menu={
        isFinished && (
          <>
            <Item action={showing("dots")}>Dot plot</Item>
            <Item action={showing("genes")}>Predicted genes</Item>
            <CsvItem table={() => ({ ...contents, columns: all })} />
            <ExportItems
              name="repeat pairs"
              what="every pair of copies"
              write={(asBed) => engine.ask((api) => api.exportPairs(asBed))}
            />
          </>
        )
      }
    >
      <div class="dense" data-testid="findings" aria-busy={!isFinished}>
        {rows.length > 0 ? (
          <Table
            {...contents}
            selected={chosenOf(listing).row}
            onSort={(next) => update({ sort: next })}
            onSelect={isFinished ? select : undefined}
          />
        ) : (
          <p role="status">
            {counted(summary.bases, "base")} were searched on both strands. No repeat saves more than chance
            would, and no stretch is much cheaper than the rest.
          </p>
        )}
      </div>
    </Frame>
  );
}
