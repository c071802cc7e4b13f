// The table that compares algorithms on one sequence. It fills in as they finish.

import type { CompareScene, Row } from "../../results/comparison";
import { state, update } from "../../state/address";
import { chooseView } from "../../state/views";
import { decimal, duration } from "../../ui/format";
import { type Column, Table } from "../../ui/table";
import { CsvItem, Frame } from "../frame";
import { type Panel, tableRoom } from "../panel";
import { bitsOf, overlaid } from "./curves";

/** A bar for the size, with a line at the size of the uncompressed sequence. */
function Bar({ row }: { row: Row }) {
  if (!row.result) return <span class="muted wraps">{row.refusal ?? "…"}</span>;
  const { bits_per_base, plain_bits } = row.result.report;
  const FULL = 1.5 * plain_bits;
  return (
    <span class="bar-cell">
      <span class="bar">
        <span
          class={bits_per_base >= plain_bits ? "over" : "under"}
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
    chooseView("explore", { algo: id, params: id === state.value.algo ? state.value.params : {} });
  const toggle = (row: Row) => {
    const next = drawn.includes(row) ? drawn.filter((other) => other !== row) : [...drawn, row];
    update({ curves: next.map(({ algorithm }) => algorithm.id).join(",") });
  };
  const claimOf = ({ result }: Row) =>
    result?.report.claimed_bits && result.report.claimed_bits / result.report.bases;
  const settingsOf = ({ algorithm }: Row) =>
    algorithm.id === state.value.algo
      ? Object.entries(state.value.params)
          .filter(([key]) => key !== "code")
          .map(([key, value]) => `, ${key} ${value}`)
          .join("")
      : "";
  const published: Column<Row> = {
    key: "published",
    isMinor: true,
    title: "Published",
    digits: 4,
    value: (row) => row.result?.report.published?.bits_per_base,
  };
  const closer: Column<Row> = {
    key: "closer",
    isMinor: true,
    title: "Ours, plain edits",
    digits: 4,
    value: (row) => row.closer?.report.bits_per_base,
  };
  return [
    {
      key: "name",
      title: "Algorithm",
      value: (row) => row.algorithm.name + settingsOf(row),
      show: (row) => (
        <button type="button" class="link wraps" onClick={() => open(row.algorithm.id)}>
          {row.algorithm.name + settingsOf(row)}
        </button>
      ),
    },
    { key: "bits", title: "Bits per base", digits: 4, value: bitsOf, show: (row) => <Bar row={row} /> },
    ...[published, closer].filter(({ value }) => rows.some(value)),
    {
      key: "bytes",
      isMinor: true,
      title: "Bytes",
      digits: 0,
      value: (row) => row.result?.report.stream_bytes,
    },
    {
      key: "time",
      isMinor: true,
      title: "Time",
      digits: 3,
      value: (row) => row.result?.seconds,
      show: (row) => row.result && duration(row.result.seconds),
    },
    {
      key: "decodes",
      isMinor: true,
      title: "Decodes",
      value: (row) => row.result && (row.result.decodes ? "yes" : "no"),
      show: (row) =>
        row.result && (
          <>
            {row.result.decodes ? <span class="verified">✓ exactly</span> : <b>✗ no</b>}
            {claimOf(row) && (
              <span class="muted wraps"> (its claim of {decimal(claimOf(row) ?? 0, 2)} does not)</span>
            )}
          </>
        ),
    },
    {
      key: "curve",
      isMinor: true,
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

export const table: Panel<CompareScene> = {
  id: "ranking",
  name: "Algorithms side by side",
  reading:
    "Shorter is better. The upright line is plain DNA, at 2 bits per base. Choose a name to see how that algorithm works.",
  room: ({ rows }) => tableRoom(rows.length),
  Body({ scene: { rows } }) {
    const contents = {
      caption: "Comparison",
      columns: columnsOf(rows, overlaid(rows)),
      rows,
      sort: state.value.sort ?? "bits",
    };
    return (
      <Frame menu={<CsvItem table={() => contents} />}>
        <Table {...contents} onSort={(sort) => update({ sort })} />
      </Frame>
    );
  },
};
