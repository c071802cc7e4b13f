// The heat map of how much each sequence helps to compress each other sequence.

import { useRef, useState } from "preact/hooks";
import { FILE_PREFIX } from "../../engine/joined";
import { Canvas } from "../../plots/canvas";
import { heatMap, type Pair } from "../../plots/heatmap";
import { Legend } from "../../plots/legend";
import type { Key } from "../../plots/pen";
import type { RelateScene } from "../../results/study";
import { state, update } from "../../state/address";
import { unit } from "../../state/magnification";
import { recordKey } from "../../state/records";
import { NO_FOCUS } from "../../state/settings";
import { Select } from "../../ui/field";
import { Item } from "../../ui/menu";
import { useRoom } from "../../ui/size";
import { Table, tableOf } from "../../ui/table";
import { Frame } from "../frame";
import type { Panel } from "../panel";
import { LEAST_PICTURE_WIDTH, PictureItems } from "../pictures";
import { nameOptions, SaveItem } from "./parts";

/** In a saved picture every row is high enough for its name. */
const PICTURE_ROW = 14;

function Body({ scene: { study, related, caption, clade } }: { scene: RelateScene }) {
  const { matrix, records } = related;
  const { table = "rate", record, by } = state.value;
  const element = useRef<HTMLDivElement>(null);
  const room = useRoom(element);
  const [asTable, setAsTable] = useState(false);
  const [pointed, setPointed] = useState<Pair>();
  const areRates = table === "rate";
  const values = areRates ? matrix.rate : matrix.distance;
  const keys =
    by === "file"
      ? matrix.names.map((name) => FILE_PREFIX + name)
      : records.map((index) => recordKey(study.summary, index));
  const chosen: Pair = [
    keys.indexOf(record ?? ""),
    state.value.reference ? -1 : keys.indexOf(state.value["ref-record"] ?? ""),
  ];
  const open = ([sequence, reference]: Pair) =>
    update({
      record: keys[sequence],
      region: undefined,
      reference: undefined,
      "ref-record": keys[reference],
      ...NO_FOCUS,
    });
  const selected = chosen.every((leaf) => clade.leaves.includes(leaf)) ? chosen : undefined;
  const heat = { names: matrix.names, order: clade.leaves, values, areRates };
  const { draw, pairAt, describe, range } = heatMap(heat, room);
  const under = ({ offsetX, offsetY }: MouseEvent) => pairAt(offsetX / unit.value, offsetY / unit.value);
  const title = areRates ? "Saved on the row, given the column" : "Distances";
  const legend: Key[] = [["accent", `${range}; stronger is closer`]];
  const picture = () => {
    const size = {
      width: Math.max(room.width, LEAST_PICTURE_WIDTH, 2 * PICTURE_ROW * heat.order.length),
      height: Math.max(room.height, PICTURE_ROW * (heat.order.length + 2)),
    };
    return { title, caption, keys: legend, ...size, draw: heatMap(heat, size).draw };
  };
  const other = (index: string) => Number(index === "0");
  const menu = (
    <>
      <Item isOn={!areRates} action={() => update({ table: areRates ? "distance" : undefined })}>
        Show distances
      </Item>
      <Item isOn={asTable} action={() => setAsTable(!asTable)}>
        Show as a table
      </Item>
      <Select
        label="Open the pair"
        value={String(chosen[0])}
        onChange={(index) => open([Number(index), chosen[1] < 0 ? other(index) : chosen[1]])}
      >
        {nameOptions(matrix.names, "choose…")}
      </Select>
      <Select
        label="given"
        value={String(chosen[1])}
        onChange={(index) => open([chosen[0] < 0 ? other(index) : chosen[0], Number(index)])}
      >
        {nameOptions(matrix.names, "choose…")}
      </Select>
      <PictureItems picture={picture} />
      <SaveItem text={related.rate_csv} ending=" rates.csv">
        Save the rates as CSV
      </SaveItem>
      <SaveItem text={related.distance_csv} ending=" distances.csv">
        Save the distances as CSV
      </SaveItem>
      <SaveItem text={related.phylip} ending=".phy">
        Save as PHYLIP
      </SaveItem>
    </>
  );
  const read = pointed ?? selected;
  const below = <p class="readout muted">{read ? describe(read) : "Choose a cell to open that pair."}</p>;
  const rows = () => matrix.names.map((name, row) => [name, ...(values[row] ?? [])]);
  return (
    <Frame {...{ title, menu, below }} legend={<Legend keys={legend} />}>
      <div ref={element} class="fills heatmap">
        {asTable ? (
          <Table {...tableOf(areRates ? "Rates" : "Distances", [["Sequence", ...matrix.names], rows()], 4)} />
        ) : (
          <Canvas
            {...room}
            label={`Heat map of the ${areRates ? "rates" : "distances"}, ${range}`}
            draw={(pen) => draw(pen, selected)}
            inputs={[values, clade, selected?.join()]}
            onPointerMove={(event) => setPointed(under(event))}
            onPointerLeave={() => setPointed(undefined)}
            onClick={(event) => {
              const pair = under(event);
              if (pair) open(pair);
            }}
          />
        )}
      </div>
    </Frame>
  );
}

export const matrix: Panel<RelateScene> = {
  id: "matrix",
  name: "Every pair",
  reading:
    "Each sequence is compressed with every other one as its reference. Close relatives save many bits, so their distance is small.",
  room: (_, isNarrow) => ({ least: isNarrow ? 250 : 200, grow: 3, isHalf: true }),
  Body,
};
