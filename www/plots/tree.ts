// Draws the neighbour-joining tree, or one clade of it, with its root on the left.

import type { TreeNode } from "../engine/types";
import { clamp } from "../ui/clamp";
import { colour } from "../ui/colour";
import type { Size } from "../ui/size";
import { type Clade, depthOf } from "./clade";
import { fitted, fontOf, type Pen } from "./pen";
import { line, linear, roundStep } from "./scale";

const SCALE_BAR = 20;
const ROW = { saved: 14, most: 84 };
/** If the rows are lower than this, only every second or third name is written. */
const SMALLEST_FONT = 7;
/** Only this many letters of a name count towards the width of the labels. */
const LONGEST_NAME = 80;

/** Returns the height of a tree on screen, where it must fit in `room`. */
export const treeHeight = (leaves: number, room: number) => Math.min(room, leaves * ROW.most + SCALE_BAR);

/** Returns the height of a saved tree, which is large enough for every name to be readable. */
export const savedTreeHeight = (leaves: number, room: number) =>
  Math.max(treeHeight(leaves, room), leaves * ROW.saved + SCALE_BAR);

/** Returns the font size for rows of this height. Only one row in `every` has space for its name. */
export const fontForRows = (rowHeight: number) => ({
  size: clamp(rowHeight, SMALLEST_FONT, 12),
  every: Math.max(1, Math.ceil((SMALLEST_FONT - 1) / rowHeight)),
});

/**
 * Lays out `clade` of `tree` at the given size. Returns functions that draw it and find the clade at a point.
 */
export function treeLayout(names: string[], tree: TreeNode[], clade: Clade, { width, height }: Size) {
  const rowHeight = (height - SCALE_BAR) / clade.leaves.length;
  const type = fontForRows(rowHeight);
  const longest = Math.max(...clade.leaves.map((leaf) => Math.min(LONGEST_NAME, names[leaf]?.length ?? 0)));
  const deepest = Math.max(1e-9, depthOf(clade));
  const x = linear(
    clade.root.depth,
    clade.root.depth + deepest,
    6,
    width - Math.min(width / 2, 12 + 0.62 * type.size * longest),
  );
  const y = (row: number) => Math.round((row - clade.firstRow + 0.5) * rowHeight) + 0.5;

  function draw(pen: Pen, pointed?: Clade) {
    if (pointed) {
      pen.fillStyle = colour("accent-wash");
      const left = x(pointed.root.depth) - 3;
      pen.fillRect(
        left,
        y(pointed.firstRow) - rowHeight / 2,
        width - left,
        pointed.leaves.length * rowHeight,
      );
    }
    pen.font = fontOf(type.size);
    pen.fillStyle = colour("ink");
    for (const { leaf, depth, row, children } of clade.nodes) {
      for (const child of children.flatMap((index) => tree[index] ?? []))
        line(
          pen,
          [
            [x(depth), y(row)],
            [x(depth), y(child.row)],
            [x(child.depth), y(child.row)],
          ],
          "accent",
          rowHeight < 10 ? 1 : 1.5,
        );
      if (leaf !== undefined && (row - clade.firstRow) % type.every === 0)
        pen.fillText(fitted(pen, names[leaf] ?? "", width - x(depth) - 6), x(depth) + 5, y(row));
    }
    const unit = roundStep(deepest / 6);
    const end = x(clade.root.depth + unit);
    line(
      pen,
      [
        [6, height - 8],
        [end, height - 8],
      ],
      "muted",
      2,
    );
    pen.font = fontOf();
    pen.fillStyle = colour("muted");
    pen.fillText(`distance ${Number(unit.toPrecision(1))}`, end + 6, height - 8);
  }

  /** Returns the largest clade that contains the row at a point, and whose root is not left of that point. */
  function cladeAt(clades: Clade[], across: number, down: number): Clade | undefined {
    const row = clade.firstRow + Math.floor(down / rowHeight);
    const holding = clades.filter(
      ({ firstRow, leaves }) =>
        leaves.length < clade.leaves.length && firstRow <= row && row < firstRow + leaves.length,
    );
    const last = holding.at(-1);
    // Several nested clades may start at nearly the same depth. A click on their names selects the largest.
    const reach = last ? Math.min(across, x(last.root.depth)) - 8 : across;
    return holding.find(({ root }) => x(root.depth) >= reach);
  }

  return { draw, cladeAt, every: type.every };
}
