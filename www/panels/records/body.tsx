// Lists the records or the features of the whole file, below the reader's warnings.

import { useMemo, useState } from "preact/hooks";
import { useJob } from "../../engine/job";
import type { Contents } from "../../engine/types";
import { state } from "../../state/address";
import { openAnnotated, sequenceInputs } from "../../state/open";
import { warningsOf } from "../../state/warnings";
import { counted } from "../../ui/format";
import { STRAND_NAMES } from "../../ui/kinds";
import { JobStatus } from "../../ui/status";
import { type Figures, Table, tableOf } from "../../ui/table";
import { CsvItem, Frame, Scrolling } from "../frame";

const recordFigures = ({ records }: Contents): Figures => [
  ["Record", "Length", "Bases", "Features", "Description"],
  records.map(({ name, length, bases, features, description }) => [
    name,
    length,
    bases,
    features.length,
    description,
  ]),
];

/** Each part of a feature gets a row, in the order in which the feature is read. */
const featureFigures = ({ records }: Contents): Figures => [
  ["Record", "Kind", "Name", "Part", "Start", "End", "Strand"],
  records.flatMap(({ name, features }) =>
    features.flatMap(({ kind, label, parts }) =>
      parts.map(({ start, end, strand }, index) => [
        name,
        kind,
        label,
        `${index + 1} of ${parts.length}`,
        start,
        end,
        STRAND_NAMES[strand],
      ]),
    ),
  ),
];

function Listing({ contents }: { contents: Contents }) {
  const { format, alphabet, records, set_aside: setAside } = contents;
  const [wantsFeatures, setWantsFeatures] = useState(false);
  const features = records.reduce((sum, record) => sum + record.features.length, 0);
  const showsFeatures = wantsFeatures && features > 0;
  const table = useMemo(
    () =>
      showsFeatures
        ? tableOf("Features", featureFigures(contents))
        : tableOf("Records", recordFigures(contents)),
    [contents, showsFeatures],
  );
  const known = warningsOf(state.value);
  // A known warning may start with the name of its file.
  const warnings = [
    ...known,
    ...contents.warnings.filter((warning) => !known.some((other) => other.endsWith(warning))),
  ];
  const tools = features > 0 && (
    <button type="button" aria-pressed={showsFeatures} onClick={() => setWantsFeatures(!showsFeatures)}>
      Features
    </button>
  );
  return (
    <Frame tools={tools} menu={<CsvItem table={() => table} />}>
      <div class="read">
        <Scrolling label="The format and the warnings">
          <p>
            {alphabet === "dna" ? "DNA" : "Protein"}, read as {format}: {counted(records.length, "record")}{" "}
            and {counted(features, "feature")}. {setAside.length > 0 && `Set aside: ${setAside.join(", ")}. `}
            {warnings.length === 0 && "Nothing had to be corrected."}
          </p>
          {warnings.length > 0 && (
            <ul>
              {warnings.map((warning) => (
                <li key={warning}>{warning}</li>
              ))}
            </ul>
          )}
        </Scrolling>
        <Table key={table.caption} {...table} />
      </div>
    </Frame>
  );
}

export function Records() {
  const { source, annotations } = state.value;
  const job = useJob(
    async ({ engine }) => {
      const file = await source.load();
      const worker = engine();
      await openAnnotated(worker, "sequence", { source, annotations }, file);
      const contents = await worker.ask((api) => api.records());
      worker.release();
      return contents;
    },
    sequenceInputs({ ...state.value, record: undefined, region: undefined, shuffle: undefined }),
  );
  if (job.status === "done" && job.value) return <Listing contents={job.value} />;
  return (
    <Frame>
      <JobStatus job={job} />
    </Frame>
  );
}
