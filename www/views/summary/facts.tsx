// The facts about a file that do not depend on the algorithm: its length, records, GC content and title.

import type { Summary } from "../../engine/types";
import type { Run } from "../../results/run";
import { referenceName, sequenceName } from "../../state/names";
import { count, counted, percent } from "../../ui/format";
import { Glossed } from "../../ui/term";
import { letterOf } from "./sentence";

/** Returns a text such as "3,000 bases in 2 records". */
export function lengthOf(summary: Summary): string {
  const noun = summary.format === "FASTQ" ? "read" : "record";
  const records = summary.record_count > 1 ? ` in ${counted(summary.record_count, noun)}` : "";
  return counted(summary.bases, letterOf(summary)) + records;
}

/** Returns the description of a file's only record. A bare sequence has none. */
function titleOf({ format, record_count: recordCount, records: [record] }: Summary): string | undefined {
  return recordCount === 1 && format !== "bare sequence" ? record?.description || record?.name : undefined;
}

function figuresOf({ summary, setup }: Run): string[] {
  const { alphabet, format, record_count: recordCount, gc_content: gcContent, n50 } = summary;
  const mayBeDraft =
    recordCount > 1 && alphabet === "dna" && format !== "FASTQ" && !setup.source.keys.example;
  const figures = [
    alphabet === "protein" && "protein",
    recordCount === 1 && "1 record",
    mayBeDraft && `N50 ${count(n50)}`,
    gcContent !== undefined && `${percent(gcContent)} GC`,
    format === "FASTQ" && "qualities not counted",
  ];
  // A line must not break between a number and its name.
  return figures.flatMap((figure) => (figure ? figure.replaceAll(" ", "\u00a0") : []));
}

export function Facts({ run }: { run: Run }) {
  const title = !run.reference && titleOf(run.summary);
  return (
    <p class="facts" data-testid="facts">
      <span>
        <b>{sequenceName(run.setup)}</b> ({lengthOf(run.summary)}) ·{" "}
        <Glossed isLabel>{figuresOf(run).join(" · ")}</Glossed>
        {run.reference && (
          <>
            , against the <Glossed isLabel>reference</Glossed> <b>{referenceName(run.setup)}</b> (
            {lengthOf(run.reference)})
          </>
        )}{" "}
      </span>
      {title && (
        <span class="muted record-title" title={title}>
          {title}
        </span>
      )}
    </p>
  );
}
