// Lists every record of a file or a genome, with a bar for its compressed size once that is known.

import type { Catalog, RecordRow } from "../../results/records";
import { state, update } from "../../state/address";
import { count, decimal } from "../../ui/format";
import { type Column, Table } from "../../ui/table";
import { CsvItem, Frame } from "../frame";
import { type Panel, tableRoom } from "../panel";

interface Scene {
  catalog: Catalog;
  rows: RecordRow[];
}

const isDone = (row: RecordRow) => row.parts > 0 && row.partsDone === row.parts;

const bitsPerBase = (row: RecordRow) =>
  isDone(row) && row.codedBases > 0 ? row.bits / row.codedBases : undefined;

function Size({ row, longest }: { row: RecordRow; longest: number }) {
  const size = bitsPerBase(row);
  if (size === undefined) {
    const waiting =
      row.partsDone > 0 ? `${count(row.partsDone)} of ${count(row.parts)} parts done` : "waiting";
    return <span class="muted">{isDone(row) || row.parts === 0 ? "no bases" : waiting}</span>;
  }
  return (
    <span class="record-size">
      <span class="figure">{decimal(size, 4)}</span>
      <span class="track">
        <span class="bar" style={{ width: `${(100 * size) / longest}%` }} />
      </span>
    </span>
  );
}

function columnsOf({ catalog, rows }: Scene): Column<RecordRow>[] {
  const isCoded = state.value.every !== undefined;
  const isDna = catalog.listing.alphabet === "dna";
  // A full bar stands for the plain size, unless some record takes more than that.
  const longest = rows.reduce((most, row) => Math.max(most, bitsPerBase(row) ?? 0), isDna ? 2 : 0);
  const columns: (Column<RecordRow> | false)[] = [
    { key: "name", title: "Record", width: 120, wraps: true, value: (row) => row.name },
    { key: "length", title: "Length", digits: 0, isMinor: isCoded, value: (row) => row.length },
    rows[0]?.bases !== undefined && {
      key: "bases",
      title: "Bases",
      digits: 0,
      isMinor: true,
      value: (row) => row.bases,
    },
    isCoded && {
      key: "size",
      title: isDna ? "Bits per base" : "Bits per residue",
      width: 300,
      value: bitsPerBase,
      show: (row) => <Size {...{ row, longest }} />,
    },
    rows.some(({ parts }) => parts > 1) && {
      key: "parts",
      title: "Coded in parts",
      digits: 0,
      isMinor: true,
      value: (row) => row.parts,
    },
    rows.some(({ description }) => description) && {
      key: "description",
      title: "Description",
      width: 200,
      isClipped: true,
      isMinor: true,
      value: (row) => row.description,
    },
  ];
  return columns.filter((column) => column !== false);
}

function Body({ scene }: { scene: Scene }) {
  const contents = {
    caption: "Records",
    columns: columnsOf(scene),
    rows: scene.rows,
    sort: state.value.sort,
  };
  return (
    <Frame menu={<CsvItem table={() => contents} />}>
      <div class="dense" data-testid="record-list">
        <Table
          {...contents}
          onSort={(sort) => update({ sort })}
          onSelect={(row) => scene.catalog.open(row.index)}
        />
      </div>
    </Frame>
  );
}

export const recordList: Panel<Scene> = {
  id: "record-list",
  name: "Choose a record to open it",
  reading:
    "Each row is a chromosome, a contig or another record of the file. Its length counts N and gaps too.",
  room: ({ rows }) => tableRoom(rows.length),
  Body,
};
