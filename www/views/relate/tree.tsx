// The neighbour-joining tree, its root to the left.

import { useRef } from "preact/hooks";
import type { TreeNode } from "../../engine/types";
import { Canvas } from "../../plots/canvas";
import { line, linear, roundStep } from "../../plots/scale";
import { colour } from "../../ui/theme";
import { useWidth } from "../../ui/width";
import { fitted } from "./heatmap";

const SCALE_BAR = 26;

export function TreePlot({ names, nodes }: { names: string[]; nodes: TreeNode[] }) {
  const element = useRef<HTMLDivElement>(null);
  const width = useWidth(element);
  const rowHeight = names.length <= 12 ? 32 : 15;
  const height = names.length * rowHeight + SCALE_BAR;

  function draw(context: CanvasRenderingContext2D) {
    const labels = Math.min(
      width * 0.5,
      12 + Math.max(...names.map((name) => context.measureText(name.slice(0, 80)).width)),
    );
    const deepest = Math.max(1e-6, ...nodes.map(({ depth }) => depth));
    const [x, y] = [
      linear(0, deepest, 6, width - labels),
      (row: number) => Math.round((row + 0.5) * rowHeight) + 0.5,
    ];
    context.fillStyle = colour("ink");
    for (const { leaf, depth, row, children } of nodes) {
      for (const child of children.flatMap((index) => nodes[index] ?? [])) {
        line(
          context,
          [
            [x(depth), y(row)],
            [x(depth), y(child.row)],
            [x(child.depth), y(child.row)],
          ],
          "accent",
          1.5,
        );
      }
      if (leaf !== undefined)
        context.fillText(fitted(context, names[leaf] ?? "", width - x(depth) - 6), x(depth) + 5, y(row));
    }
    const unit = roundStep(deepest / 6);
    line(
      context,
      [
        [x(0), height - 9],
        [x(unit), height - 9],
      ],
      "muted",
      2,
    );
    context.fillStyle = colour("muted");
    context.fillText(`distance ${Number(unit.toPrecision(1))}`, x(unit) + 6, height - 9);
  }

  return (
    <div ref={element}>
      <Canvas {...{ width, height, draw }} label="The tree. Its Newick text follows." inputs={[nodes]} />
    </div>
  );
}
