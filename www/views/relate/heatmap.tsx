// The table of rates or distances as a heat map, in the order of the tree.

import { useRef, useState } from "preact/hooks";
import { Canvas } from "../../plots/canvas";
import { clamp, extent } from "../../plots/scale";
import { decimal, percent } from "../../ui/format";
import { colour } from "../../ui/theme";
import { useWidth } from "../../ui/width";

export type Pair = [sequence: number, reference: number];

interface Props {
  names: string[];
  order: number[];
  values: number[][];
  areRates: boolean;
  selected?: Pair;
  onSelect(pair: Pair): void;
}

const HEADER = 22;

/** A name cut to fit. */
export function fitted(context: CanvasRenderingContext2D, name: string, room: number): string {
  let text = name.slice(0, 80);
  while (text.length > 2 && context.measureText(text).width > room) text = `${text.slice(0, -2)}…`;
  return text;
}

export function HeatMap({ names, order, values, areRates, selected, onSelect }: Props) {
  const element = useRef<HTMLDivElement>(null);
  const width = useWidth(element);
  const [pointed, setPointed] = useState<Pair>();
  const labels = Math.min(width * 0.42, 30 + 7 * Math.max(...names.map(({ length }) => length)));
  const cell = Math.min(64, (width - labels - 2) / order.length);
  const rowHeight = clamp(cell, 2, 34);
  const valueAt = ([row, column]: Pair) => values[row]?.[column] ?? 0;
  const written = (value: number) => (areRates ? percent(value) : decimal(value, 3));
  const [low, high] = extent(values.flatMap((row, at) => row.filter((_, column) => column !== at)));

  function draw(context: CanvasRenderingContext2D) {
    const [ink, surface, accent, muted] = ["ink", "surface", "accent", "muted"].map(colour) as [
      string,
      string,
      string,
      string,
    ];
    context.font = context.font.replace("12px", `${clamp(rowHeight - 2, 8, 12)}px`);
    for (const [down, row] of order.entries()) {
      const top = HEADER + down * rowHeight;
      context.fillStyle = ink;
      context.textAlign = "right";
      if (rowHeight >= 8)
        context.fillText(
          `${fitted(context, names[row] ?? "", labels - 30)}  ${down + 1}`,
          labels - 5,
          top + rowHeight / 2,
        );
      context.textAlign = "center";
      context.fillStyle = muted;
      if (down % Math.ceil(14 / cell) === 0)
        context.fillText(String(down + 1), labels + (down + 0.5) * cell, HEADER / 2);
      for (const [along, column] of order.entries()) {
        const share = clamp((valueAt([row, column]) - low) / (high - low || 1), 0, 1);
        const [strength, left, gap] = [areRates ? share : 1 - share, labels + along * cell, cell > 8 ? 1 : 0];
        context.fillStyle = row === column ? muted : accent;
        context.globalAlpha = row === column ? 0.18 : 0.06 + 0.94 * strength;
        context.fillRect(left, top, cell - gap, rowHeight - gap);
        context.globalAlpha = 1;
        context.fillStyle = row !== column && strength > 0.62 ? surface : ink;
        if (cell >= 40)
          context.fillText(written(valueAt([row, column])), left + cell / 2, top + rowHeight / 2);
      }
    }
    if (!selected) return;
    context.strokeStyle = colour("series-1");
    context.lineWidth = 2.5;
    context.strokeRect(
      labels + order.indexOf(selected[1]) * cell,
      HEADER + order.indexOf(selected[0]) * rowHeight,
      cell - 1,
      rowHeight - 1,
    );
  }

  function pairAt({ offsetX, offsetY }: MouseEvent): Pair | undefined {
    const [row, column] = [
      order[Math.floor((offsetY - HEADER) / rowHeight)],
      order[Math.floor((offsetX - labels) / cell)],
    ];
    return row === undefined || column === undefined ? undefined : [row, column];
  }

  const read = pointed ?? selected;
  return (
    <div ref={element} class="heatmap">
      <Canvas
        width={width}
        height={HEADER + order.length * rowHeight + 2}
        label={`Heat map of the ${areRates ? "rates" : "distances"}, from ${written(low)} to ${written(high)}`}
        draw={draw}
        inputs={[values, order.join(), selected?.join()]}
        onPointerMove={(event) => setPointed(pairAt(event))}
        onPointerLeave={() => setPointed(undefined)}
        onClick={(event) => {
          const pair = pairAt(event);
          if (pair) onSelect(pair);
        }}
      />
      <p class="detail muted">
        {read
          ? `${names[read[0]]} ${areRates ? "given" : "to"} ${names[read[1]]}: ${written(valueAt(read))}`
          : `From ${written(low)} to ${written(high)}; stronger colour is closer. Click a cell to open that pair.`}
      </p>
    </div>
  );
}
