// The differences from the reference as a table, which can keep to one kind.

import { useMemo } from "preact/hooks";
import { resultOf, useJob } from "../../engine/job";
import type { Coverage, Difference, DifferenceKind, FoundDifference } from "../../engine/types";
import { zoomAround } from "../../plots/zoom";
import type { Run } from "../../results/run";
import type { RunScene } from "../../results/scene";
import { state, update } from "../../state/address";
import { referenceName, sequenceName } from "../../state/names";
import { openBoth, pairInputs } from "../../state/open";
import { count, counted, percent } from "../../ui/format";
import { JobStatus } from "../../ui/status";
import { type Column, Table } from "../../ui/table";
import { ExportItems } from "../exports";
import { Frame } from "../frame";

interface Row extends FoundDifference {
  index: number;
}

const KINDS: DifferenceKind[] = ["substitution", "insertion", "deletion", "new", "lost"];

/** A cell names this many annotations, and counts the rest. */
const NAMED_FEATURES = 4;

/** A gene and its coding sequence, or the same gene in both files, are named once. */
const namesOf = ({ features, reference_features }: Difference) => [
  ...new Set([...features, ...reference_features].map(({ kind, label }) => label || kind)),
];

function showNames({ difference }: Row) {
  const names = namesOf(difference);
  const more = names.length > NAMED_FEATURES ? ` and ${count(names.length - NAMED_FEATURES)} more` : "";
  return <span title={names.join(", ")}>{names.slice(0, NAMED_FEATURES).join(", ") + more}</span>;
}

function showPlace(record: string | false | null, start: number | null, end: number | null) {
  if (start === null || end === null) return "";
  return (
    <>
      {record && <span class="clipped muted">{record}</span>} {count(start)}
      {end > start && `–${count(end)}`}
    </>
  );
}

function changeOf({ difference: { from, to, copy_of: source } }: Row) {
  if (from || to) return `${from || "–"} → ${to || "–"}`;
  return source ? `copy of ${count(source.start)}–${count(source.end)}` : undefined;
}

function columnsOf({ summary, reference }: Run, rows: Row[]): Column<Row>[] {
  const [hasRecords, referenceHasRecords] = [summary, reference].map((own) => (own?.record_count ?? 0) > 1);
  const columns: Column<Row>[] = [
    { key: "kind", title: "Kind", value: ({ difference }) => difference.kind },
    { key: "length", title: "Bases", digits: 0, value: ({ difference }) => difference.length },
    {
      key: "place",
      title: "In the sequence",
      value: ({ index }) => index,
      show: ({ difference: { kind, record, start, end } }) =>
        kind === "lost" ? (
          <span class="muted">only in the reference</span>
        ) : (
          showPlace(hasRecords === true && record, start, end)
        ),
    },
    {
      key: "reference",
      title: "In the reference",
      isMinor: true,
      value: ({ difference }) => difference.reference_start ?? undefined,
      show: ({ difference: own }) => (
        <>
          {showPlace(
            referenceHasRecords === true && own.reference_record,
            own.reference_start,
            own.reference_end,
          )}
          {own.strand === "-" && own.kind !== "lost" && <span class="muted"> other strand</span>}
        </>
      ),
    },
    {
      key: "change",
      title: "Change",
      isMinor: true,
      value: changeOf,
      show: (row) => <span class={row.difference.copy_of ? undefined : "clipped"}>{changeOf(row)}</span>,
    },
  ];
  const annotations: Column<Row> = {
    key: "annotations",
    title: "Annotations",
    isMinor: true,
    value: ({ difference }) => namesOf(difference).join(", ") || undefined,
    show: showNames,
  };
  return rows.some((row) => annotations.value(row)) ? [...columns, annotations] : columns;
}

function useDifferences({ setup }: Run) {
  return useJob(async (context) => {
    const { engine } = await openBoth(context.engine(), setup);
    const { list, coverage } = await engine.ask((api) => api.findDifferences());
    return { engine, coverage, rows: list.map((own, index): Row => ({ ...own, index })) };
  }, pairInputs(setup));
}

function HowMuchAligns({ run: { setup }, coverage }: { run: Run; coverage: Coverage }) {
  const shares = `${percent(coverage.aligned)} of ${sequenceName(setup)} aligns to ${percent(coverage.reference_aligned)} of the reference, ${referenceName(setup)}.`;
  if (coverage.are_related) return <p>{shares}</p>;
  return (
    <p class="note" role="status">
      <b>These two sequences look unrelated.</b>{" "}
      {coverage.aligned > 0 ? `Only ${shares}` : "No part of one aligns to the other."}
    </p>
  );
}

export function DifferenceList({ scene: { run } }: { scene: RunScene }) {
  const job = useDifferences(run);
  const { filter, sel, sort = "-length" } = state.value;
  const kind = KINDS.find((own) => own === filter);
  const found = resultOf(job);
  const rows = found?.rows;
  const ofKind = (wanted?: DifferenceKind) =>
    rows?.filter(({ difference }) => !wanted || difference.kind === wanted) ?? [];
  const shown = useMemo(() => ofKind(kind), [rows, kind]);
  const counts = useMemo(() => KINDS.map((own) => `${own} (${count(ofKind(own).length)})`), [rows]);
  const columns = useMemo(() => columnsOf(run, rows ?? []), [run, rows]);
  if (!found) {
    return (
      <Frame>
        <JobStatus job={job} />
      </Frame>
    );
  }
  const select = ({ bases }: Row) =>
    bases && update({ sel: String(bases.start + 1), zoom: zoomAround(bases, run.summary.bases) });
  const write = (asBed: boolean) =>
    found.engine.ask((api) =>
      api.exportDifferences(
        Uint32Array.from(shown, ({ index }) => index),
        asBed,
      ),
    );
  const tools = (
    <select
      class="control"
      aria-label="Kind of difference"
      value={kind ?? ""}
      onChange={(event) => update({ filter: event.currentTarget.value || undefined })}
    >
      <option value="">every kind</option>
      {KINDS.map((own, index) => (
        <option key={own} value={own}>
          {counts[index]}
        </option>
      ))}
    </select>
  );
  const menu = <ExportItems name="differences" write={write} />;
  const all = counted(found.rows.length, "difference");
  const title = kind ? `${count(shown.length)} of ${all}` : all;
  return (
    <Frame title={found.coverage.are_related ? title : undefined} {...{ tools, menu }}>
      <div class="with-lead" data-testid="differences">
        <HowMuchAligns run={run} coverage={found.coverage} />
        {shown.length > 0 ? (
          <Table
            caption="Differences"
            {...{ columns, sort }}
            rows={shown}
            selected={shown.find(({ bases }) => bases?.start === Number(sel) - 1)}
            onSort={(next) => update({ sort: next })}
            onSelect={select}
          />
        ) : (
          <p role="status">{kind ? "There is none of this kind." : "No base differs."}</p>
        )}
      </div>
    </Frame>
  );
}
