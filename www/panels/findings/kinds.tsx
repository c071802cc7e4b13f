// The table of the cost per base in each kind of feature.

import { resultOf, useJob } from "../../engine/job";
import type { KindCost } from "../../engine/types";
import { type Column, Table } from "../../ui/table";
import { CsvItem, Frame } from "../frame";
import { type BodyProps, Waiting } from "./parts";

const COLUMNS: Column<KindCost>[] = [
  { key: "kind", title: "Kind", value: ({ kind }) => kind ?? "in no feature" },
  { key: "bases", title: "Bases", digits: 0, value: ({ bases }) => bases },
  { key: "cost", title: "Bits per base", digits: 4, value: ({ bits, bases }) => bits / bases },
];

export function Kinds({ scene: { run } }: BodyProps) {
  const job = useJob(() => run.engine.ask((api) => api.costsByKind()), [run]);
  const costs = resultOf(job);
  if (!costs) return <Waiting job={job} />;
  const rows = costs.toSorted((one, other) => one.bits / one.bases - other.bits / other.bases);
  const contents = { caption: "Cost by kind of feature", columns: COLUMNS, rows };
  return (
    <Frame menu={<CsvItem table={() => contents} />}>
      <Table {...contents} />
    </Frame>
  );
}
