// Draws a table of rates or distances as a heat map, with its rows in the order of the tree.

import { clamp } from "../ui/clamp";
import { colour } from "../ui/colour";
import { decimal, percent } from "../ui/format";
import type { Size } from "../ui/size";
import { fitted, fontOf, type Pen } from "./pen";
import { extent, line } from "./scale";
import { fontForRows } from "./tree";

export type Pair = [sequence: number, reference: number];

export interface Heat {
  names: string[];
  order: number[];
  /** A cell that is not yet known is NaN. */
  values: number[][];
  areRates: boolean;
}

const HEADER = 20;
/** A cell at least this large has its value written in it. */
const LABELLED = { width: 38, height: 13 };

/** Lays out a heat map of the given size. Returns functions that draw it and find the cell at a point. */
export function heatMap({ names, order, values, areRates }: Heat, { width, height }: Size) {
  const rowHeight = Math.min(80, (height - HEADER - 2) / order.length);
  const type = fontForRows(rowHeight);
  const labels = Math.min(
    width * 0.42,
    30 + 0.7 * type.size * Math.max(...order.map((row) => names[row]?.length ?? 0)),
  );
  const cell = Math.min(80, (width - labels - 2) / order.length);
  const valueAt = ([row, column]: Pair) => values[row]?.[column] ?? 0;
  const written = (value: number) => (areRates ? percent(value) : decimal(value, 3));
  const [low, high] = extent(
    order.flatMap((row) => order.filter((column) => column !== row).map((column) => valueAt([row, column]))),
  );

  function draw(pen: Pen, selected?: Pair) {
    const [ink, surface, accent, muted] = ["ink", "surface", "accent", "muted"].map(colour) as [
      string,
      string,
      string,
      string,
    ];
    pen.font = fontOf(type.size);
    for (const [down, row] of order.entries()) {
      const top = HEADER + down * rowHeight;
      pen.fillStyle = ink;
      pen.textAlign = "right";
      if (down % type.every === 0)
        pen.fillText(
          `${fitted(pen, names[row] ?? "", labels - 30)}  ${down + 1}`,
          labels - 5,
          top + rowHeight / 2,
        );
      pen.textAlign = "center";
      pen.fillStyle = muted;
      if (down % Math.ceil(14 / cell) === 0)
        pen.fillText(String(down + 1), labels + (down + 0.5) * cell, HEADER / 2);
      for (const [along, column] of order.entries()) {
        if (Number.isNaN(valueAt([row, column]))) continue;
        const share = clamp((valueAt([row, column]) - low) / (high - low || 1), 0, 1);
        const strength = areRates ? share : 1 - share;
        const left = labels + along * cell;
        const gap = Math.min(cell, rowHeight) > 8 ? 1 : 0;
        pen.fillStyle = row === column ? muted : accent;
        pen.globalAlpha = row === column ? 0.18 : 0.06 + 0.94 * strength;
        pen.fillRect(left, top, cell - gap, rowHeight - gap);
        pen.globalAlpha = 1;
        pen.fillStyle = row !== column && strength > 0.62 ? surface : ink;
        if (cell >= LABELLED.width && rowHeight >= LABELLED.height)
          pen.fillText(written(valueAt([row, column])), left + cell / 2, top + rowHeight / 2);
      }
    }
    if (!selected) return;
    const left = labels + order.indexOf(selected[1]) * cell;
    const top = HEADER + order.indexOf(selected[0]) * rowHeight;
    const right = left + cell - 1;
    const bottom = top + rowHeight - 1;
    line(
      pen,
      [
        [left, top],
        [right, top],
        [right, bottom],
        [left, bottom],
        [left, top],
      ],
      "series-1",
      2.5,
    );
  }

  function pairAt(x: number, y: number): Pair | undefined {
    const row = order[Math.floor((y - HEADER) / rowHeight)];
    const column = order[Math.floor((x - labels) / cell)];
    return row === undefined || column === undefined ? undefined : [row, column];
  }

  const describe = (pair: Pair) =>
    `${names[pair[0]]} ${areRates ? "given" : "to"} ${names[pair[1]]}: ${written(valueAt(pair))}`;
  return { draw, pairAt, describe, range: `from ${written(low)} to ${written(high)}` };
}
