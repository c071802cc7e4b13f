// The table of the members of all gene families, with the largest family first.

import type { Member } from "../../engine/types";
import type { RunScene } from "../../results/scene";
import { state, update } from "../../state/address";
import { withPanel } from "../../state/settings";
import { counted } from "../../ui/format";
import { useLatest } from "../../ui/latest";
import { type Column, Table } from "../../ui/table";
import { CsvItem, Frame } from "../frame";

const COLUMNS: Column<Member>[] = [
  { key: "family", title: "Family", digits: 0, value: (row) => row.family },
  { key: "genes", title: "Its genes", isMinor: true, digits: 0, value: (row) => row.members },
  {
    key: "place",
    title: "Place",
    value: (row) => row.bases.start,
    saved: (row) => row.place,
    show: (row) => row.place,
  },
  {
    key: "name",
    title: "Lies in",
    isMinor: true,
    value: (row) => row.name,
  },
  { key: "saving", title: "Bits saved", isMinor: true, digits: 0, value: (row) => row.saving },
];

export function FamilyList({ scene: { run, focus } }: { scene: RunScene }) {
  const rows = useLatest(() => run.engine.ask((api) => api.families()), run.engine, []);
  if (!rows) return <Frame>{null}</Frame>;
  const columns = COLUMNS.filter(({ key }) => key !== "name" || run.summary.features > 0);
  const contents = { caption: "Gene families", columns, rows };
  const select = ({ copy }: Member) =>
    update({ sel: String(copy + 1), ...withPanel(state.value, "alignment") }, "select");
  return (
    <Frame
      title={`${counted(rows.length, "gene")} in ${counted(rows.at(-1)?.family ?? 0, "family", "families")}`}
      menu={<CsvItem table={() => contents} />}
    >
      {rows.length > 0 ? (
        <Table {...contents} selected={rows.findLast(({ copy }) => copy === focus)} onSelect={select} />
      ) : (
        <p role="status">Every protein-level copy here comes from the reference.</p>
      )}
    </Frame>
  );
}
