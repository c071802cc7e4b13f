// The table of the stretches that make up the selected part of the account, ranked by the bits that they
// save.

import type { StretchRow } from "../../engine/types";
import { zoomAround } from "../../plots/zoom";
import { state, update } from "../../state/address";
import { fileStem } from "../../state/names";
import { ACCOUNT_KINDS } from "../../ui/account-kinds";
import { download } from "../../ui/download";
import { count, counted, inBits } from "../../ui/format";
import { Item } from "../../ui/menu";
import { type Column, Table } from "../../ui/table";
import { Frame } from "../frame";
import type { BodyProps } from "./parts";

const COLUMNS: Column<StretchRow>[] = [
  { key: "place", title: "Place", wraps: true, value: (row) => row.bases.start, show: (row) => row.place },
  { key: "name", title: "Lies in", isClipped: true, value: (row) => row.name },
  { key: "bases", title: "Bases", digits: 0, value: ({ bases }) => bases.end - bases.start },
  { key: "saved", title: "Bits saved", digits: 0, value: (row) => row.saved },
];

export function Stretches({ scene: { run, stretches } }: BodyProps) {
  if (!stretches) return <Frame>{null}</Frame>;
  const { part, rows } = stretches;
  const { name, meaning } = ACCOUNT_KINDS[part.kind];
  const columns = run.summary.features > 0 ? COLUMNS : COLUMNS.filter(({ key }) => key !== "name");
  const select = ({ bases }: StretchRow) =>
    update({ sel: String(bases.start + 1), zoom: zoomAround(bases, run.summary.bases) });
  const save = async () =>
    download(await run.engine.ask((api) => api.exportStretches()), `${fileStem(run.setup)} ${name}.bed`);
  return (
    <Frame
      title={`Saved in ${name}: ${counted(stretches.count, "stretch", "stretches")}`}
      menu={<Item action={save}>Save them all as BED</Item>}
    >
      <div class="with-lead" data-testid="stretches">
        <p>
          {counted(part.bases, "base")} {part.saved < 0 ? "lose" : "save"} {inBits(Math.abs(part.saved))}.{" "}
          {meaning}
          {stretches.count > rows.length && ` The table has the ${count(rows.length)} that save most.`}
        </p>
        <div class="dense">
          <Table
            key={part.kind}
            caption="Stretches"
            {...{ columns, rows }}
            selected={rows.find(({ bases }) => bases.start === Number(state.value.sel) - 1)}
            onSelect={select}
          />
        </div>
      </div>
    </Frame>
  );
}
