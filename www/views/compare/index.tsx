// Many algorithms on one sequence: a table that fills in, and their gain curves overlaid.

import type { Viewport } from "../../engine/types";
import { Panel } from "../../plots/figure";
import { extent, line, valueAxis, xScale } from "../../plots/scale";
import { Track } from "../../plots/track";
import { Tracks } from "../../plots/tracks";
import { state, update } from "../../state/address";
import { withAlgorithm, withView } from "../../state/views";
import { usePermit } from "../../ui/estimate";
import { counted, decimal, duration } from "../../ui/format";
import { JobStatus } from "../../ui/status";
import { type Column, Table } from "../../ui/table";
import { Remedies } from "../remedies";
import { type Row, useComparison } from "./rows";

const COLOURS = 7;

const bitsOf = (row: Row) => row.result?.report.bits_per_base;

/** Unless curves were ticked: all if they are few, or else the best of each family that saves bits. */
function overlaid(rows: Row[]): Row[] {
  const ranked = rows.filter((row) => row.result).sort((a, b) => (bitsOf(a) ?? 0) - (bitsOf(b) ?? 0));
  const { curves } = state.value;
  if (curves !== undefined) return ranked.filter(({ algorithm }) => curves.split(",").includes(algorithm.id));
  const leadsFamily = (row: Row) =>
    ranked.find((other) => other.algorithm.family === row.algorithm.family) === row;
  const isTelling = (row: Row, rank: number) =>
    leadsFamily(row) && (rank === 0 || (row.result?.report.rate ?? 0) > 0);
  return (ranked.length <= COLOURS ? ranked : ranked.filter(isTelling)).slice(0, COLOURS);
}

function pointsOf({ result }: Row, { from, to }: Viewport): [number, number][] {
  if (!result) return [];
  const points = result.gains.map((gain, index): [number, number] => [
    Math.min(index * result.step, result.report.bases),
    gain,
  ]);
  return points.slice(Math.floor(from / result.step), Math.ceil(to / result.step) + 1);
}

function Curves({ rows }: { rows: Row[] }) {
  return (
    <Track
      title="Bits saved so far"
      label={`Gain curves of ${rows.map(({ algorithm }) => algorithm.id).join(", ")}`}
      height={240}
      keys={rows.map(({ algorithm }, index) => [
        `series-${index % COLOURS}`,
        algorithm.name + (index < COLOURS ? "" : ", dashed"),
        "line",
      ])}
      load={async (viewport) => rows.map((row) => pointsOf(row, viewport))}
      inputs={[rows.map(({ algorithm }) => algorithm.id).join()]}
      draw={(context, curves, viewport, height) => {
        if (curves.length === 0) return;
        const [x, y] = [
          xScale(viewport),
          valueAxis(context, extent(curves.flat().map(([, gain]) => gain)), viewport.pixels, height),
        ];
        for (const [index, points] of curves.entries()) {
          context.setLineDash(index < COLOURS ? [] : [3 * Math.floor(index / COLOURS), 3]);
          line(
            context,
            points.map(([position, gain]) => [x(position), y(gain)]),
            `series-${index % COLOURS}`,
            1.8,
          );
        }
      }}
      figures={(curves) => [
        ["Bases coded", ...rows.map(({ algorithm }) => algorithm.id)],
        (curves[0] ?? []).map(([position], index) => [
          position,
          ...curves.map((points) => points[index]?.[1]),
        ]),
      ]}
    />
  );
}

/** A bar from 0, with a line where the sequence would be uncompressed. */
function Bar({ row }: { row: Row }) {
  if (!row.result)
    return (
      <span class="muted" title={row.refusal}>
        {row.refusal?.split(". ")[0] ?? "…"}
      </span>
    );
  const { bits_per_base, plain_bits } = row.result.report;
  const FULL = 1.5 * plain_bits;
  return (
    <span class="bar-cell">
      <span class="bar">
        <span
          class={bits_per_base > plain_bits ? "over" : "under"}
          style={{ width: `${Math.min(100, (100 * bits_per_base) / FULL)}%` }}
        />
        <span class="plain" style={{ left: `${(100 * plain_bits) / FULL}%` }} />
      </span>
      {decimal(bits_per_base, 4)}
    </span>
  );
}

function columnsOf(rows: Row[], drawn: Row[]): Column<Row>[] {
  const open = (id: string) =>
    update({ ...withView(state.value, "explore"), ...withAlgorithm(state.value, id) });
  const toggle = (row: Row) => {
    const next = drawn.includes(row) ? drawn.filter((other) => other !== row) : [...drawn, row];
    update({ curves: next.map(({ algorithm }) => algorithm.id).join(",") });
  };
  const claimOf = ({ result }: Row) =>
    result?.report.claimed_bits && result.report.claimed_bits / result.report.bases;
  const settingsOf = ({ algorithm }: Row) =>
    algorithm.id === state.value.algo
      ? Object.entries(state.value.params)
          .map(([key, value]) => `, ${key} ${value}`)
          .join("")
      : "";
  const published: Column<Row> = {
    key: "published",
    title: "Published",
    digits: 4,
    value: (row) => row.result?.report.published?.bits_per_base,
  };
  return [
    {
      key: "name",
      title: "Algorithm",
      value: (row) => row.algorithm.name + settingsOf(row),
      show: (row) => (
        <button type="button" class="link" onClick={() => open(row.algorithm.id)}>
          {row.algorithm.name + settingsOf(row)}
        </button>
      ),
    },
    { key: "bits", title: "Bits per base", digits: 4, value: bitsOf, show: (row) => <Bar row={row} /> },
    ...(rows.some(published.value) ? [published] : []),
    { key: "bytes", title: "Bytes", digits: 0, value: (row) => row.result?.report.stream_bytes },
    {
      key: "time",
      title: "Time",
      digits: 3,
      value: (row) => row.result?.seconds,
      show: (row) => row.result && duration(row.result.seconds),
    },
    {
      key: "decodes",
      title: "Decodes",
      value: (row) => row.result && (row.result.decodes ? "yes" : "no"),
      show: (row) =>
        row.result && (
          <>
            {row.result.decodes ? <span class="verified">✓ exactly</span> : <b>✗ no</b>}
            {claimOf(row) && (
              <span class="muted"> (its claim of {decimal(claimOf(row) ?? 0, 2)} does not)</span>
            )}
          </>
        ),
    },
    {
      key: "curve",
      title: "Curve",
      value: (row) => (drawn.includes(row) ? "drawn" : undefined),
      show: (row) =>
        row.result && (
          <input
            type="checkbox"
            aria-label={`Draw the curve of ${row.algorithm.name}`}
            checked={drawn.includes(row)}
            onChange={() => toggle(row)}
          />
        ),
    },
  ];
}

export function Compare() {
  const { permit, question } = usePermit();
  const { job, opened, rows } = useComparison(state.value, permit);
  const drawn = overlaid(rows);
  const results = rows.flatMap(({ result }) => (result ? [result.report] : []));
  const quoted = results.flatMap(({ published }) => (published ? [published] : []));
  return (
    <>
      <Panel title="Algorithms side by side">
        {question || <JobStatus job={job} remedy={<Remedies error={job.error} />} />}
        {job.status === "done" && (
          <p data-testid="compared">
            {counted(results.length, "algorithm")} ran, and {results.filter(({ rate }) => rate > 0).length}{" "}
            came in under the line, which is{" "}
            {opened?.summary.alphabet === "protein" ? "log₂ 20 bits per residue" : "2 bits per base"}.
            {quoted[0] &&
              ` This is the papers' ${quoted[0].sequence}: the published figures are quoted from ${[...new Set(quoted.map(({ paper }) => paper))].join(" and ")}, and were not measured here.`}
          </p>
        )}
        {opened && (
          <Table
            caption="Comparison"
            columns={columnsOf(rows, drawn)}
            rows={rows}
            pageSize={100}
            sort={state.value.sort ?? "bits"}
            onSort={(sort) => update({ sort })}
          />
        )}
      </Panel>
      {opened && job.status !== "cancelled" && job.status !== "failed" && (
        <Tracks title="Gain curves" opened={opened}>
          <Curves rows={drawn} />
        </Tracks>
      )}
    </>
  );
}
