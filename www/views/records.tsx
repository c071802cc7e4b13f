// The Records view lists the records of a file. A genome that is too large for memory opens here.

import { resultOf } from "../engine/job";
import { offers } from "../panels/panel";
import { recordList } from "../panels/records/list";
import { type Catalog, type RecordRow, useCatalog, useRecordRows } from "../results/records";
import { Stage } from "../stage";
import { state, update } from "../state/address";
import { type Genome, genomeOf } from "../state/genome";
import { receiveWhole } from "../state/intake";
import { algorithmName } from "../state/names";
import { usePermit } from "../ui/estimate";
import { count, counted, decimal } from "../ui/format";
import { JobStatus } from "../ui/status";
import { Headline, isStale, Outcome, Summary } from "./frame";
import { GenomeSearch } from "./genome-bar";

const sum = (rows: RecordRow[], of: (row: RecordRow) => number) =>
  rows.reduce((all, row) => all + of(row), 0);

function partsSentence(rows: RecordRow[]): string {
  const long = rows.filter(({ parts }) => parts > 1).length;
  if (long === 0) return "";
  return ` ${counted(long, "record is", "records are")} too long for one run, and coded in parts. A part cannot copy from another.`;
}

function Heading({ catalog, rows, genome }: { catalog: Catalog; rows: RecordRow[]; genome?: Genome }) {
  const { name } = catalog.source;
  const length = `${count(sum(rows, (row) => row.length))} positions in ${counted(rows.length, "record")}`;
  const bases = sum(rows, (row) => row.codedBases);
  const isCoded = state.value.every !== undefined;
  if (isCoded && bases > 0 && rows.every((row) => row.partsDone === row.parts)) {
    const unit = catalog.listing.alphabet === "dna" ? "bits per base" : "bits per residue";
    return (
      <Headline
        figure={decimal(sum(rows, (row) => row.bits) / bases, 4)}
        unit={unit}
        testId="every-record"
        of={name}
      >
        {` (${length}) with ${algorithmName(state.value)}. Each record was coded by itself, and decoded again.${partsSentence(rows)}`}
      </Headline>
    );
  }
  const annotations = genome?.annotations.map((file) => file.name).join(" and ");
  const genes = annotations
    ? ` Genes are searched in ${annotations}.`
    : " Drop its GFF3, GTF or BED file to search for a gene.";
  const advice = genome ? ` Only the part that you choose is loaded.${genes}` : "";
  return (
    <Headline
      figure={count(rows.length)}
      unit={rows.length === 1 ? "record" : "records"}
      testId="record-count"
      of={name}
    >
      {` has ${length}.${isCoded ? partsSentence(rows) : advice}`}
    </Headline>
  );
}

export function Records() {
  const current = state.value;
  const genome = genomeOf(current.source);
  const listing = useCatalog(current, genome);
  const catalog = resultOf(listing);
  const { permit, question } = usePermit();
  const { job, rows } = useRecordRows(current, catalog, permit);
  return (
    <>
      <Summary>
        <Outcome job={listing}>
          {catalog && <Heading {...{ catalog, rows, genome }} />}
          <div class="toolbar record-actions control">
            {genome && <GenomeSearch genome={genome} />}
            {!current.every && (
              <button type="button" onClick={() => update({ every: "record" })}>
                Compress every record
              </button>
            )}
            {genome?.listing.fits && (
              <button
                type="button"
                class="link"
                onClick={() => receiveWhole(genome.file, genome.annotations)}
              >
                Open the whole file
              </button>
            )}
          </div>
          {question || (current.every && <JobStatus job={job} />)}
          {genome?.listing.warnings.map((warning) => (
            <p key={warning} class="note" role="status">
              {warning}
            </p>
          ))}
        </Outcome>
      </Summary>
      {catalog && (
        <Stage
          offers={offers([recordList], { catalog, rows })}
          usual={[recordList.id]}
          isStale={isStale(listing)}
          isFixed
        />
      )}
    </>
  );
}
