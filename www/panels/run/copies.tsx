// Draws an arc from each copy to its source.

import type { Engine } from "../../engine/client";
import type { Kind, Longest, Span, Viewport } from "../../engine/types";
import { drawDensity } from "../../plots/density";
import { type Key, type Pen, WIDEST_DASHED } from "../../plots/pen";
import { pixelRow } from "../../plots/pixels";
import { clipToPlot, GUTTER, xScale } from "../../plots/scale";
import { axisHeight } from "../../plots/ticks";
import type { RunScene } from "../../results/scene";
import { colour } from "../../ui/colour";
import { count } from "../../ui/format";
import { COPY_KINDS, KIND_NAMES } from "../../ui/kinds";
import type { Figures } from "../../ui/table";
import type { Panel } from "../panel";
import { Plot } from "../plot";

const MOST_ARCS = 250;

export const hasKind = ({ run }: RunScene, wanted: Kind) =>
  run.outcome.kinds.some(([kind, bases]) => kind === wanted && bases > 0);

export const hasCopies = (scene: RunScene) => COPY_KINDS.some((kind) => hasKind(scene, kind));

/** This key is added only if the run has protein-level copies, which few runs do. */
export const proteinKeys = (scene: RunScene): Key[] =>
  hasKind(scene, "protein") ? [["protein", "alike as proteins", "line"]] : [];

/** A panel that shows only the current run names that run, if other runs are pinned. */
export const titled = (name: string, { all }: RunScene) =>
  all.length > 1 ? `${name}: ${all.at(-1)?.name}` : name;

const COPY_COLUMNS = [
  "Record",
  "Start",
  "End",
  "Source record",
  "Source start",
  "Source end",
  "Kind",
  "Bases",
  "Bits saved",
];
/** The engine gives this many numbers for each copy. */
const COPY_NUMBERS = 12;

/** Returns a table of every copy that has an end in view. */
export async function copyFigures(
  engine: Engine,
  viewport: Viewport,
  fromReference: boolean,
): Promise<Figures> {
  const { numbers, names, sourceNames } = await engine.ask((api) => api.copyRows(viewport, fromReference));
  const place = (at: number, recordNames: string[]) => {
    const [first, start, last, end] = numbers.subarray(at, at + 4);
    const from = recordNames[first ?? 0];
    const to = recordNames[last ?? 0];
    return [first === last ? from : `${from} to ${to}`, start, end];
  };
  const row = (_: unknown, index: number) => {
    const at = index * COPY_NUMBERS;
    const [kindIndex = 0, isReverse, bases, saving] = numbers.subarray(at + 8, at + COPY_NUMBERS);
    const kind = COPY_KINDS[kindIndex] ?? "copy";
    return [
      ...place(at, names),
      ...place(at + 4, sourceNames),
      KIND_NAMES[kind] + (kind === "protein" && isReverse ? " from the other strand" : ""),
      bases,
      saving,
    ];
  };
  return [COPY_COLUMNS, Array.from({ length: numbers.length / COPY_NUMBERS }, row)];
}

export interface Copies extends Longest {
  density?: Float32Array;
}

/** Writes on the plot that there are too many copies to draw each one. */
export function drawCount(pen: Pen, { copies, count: all, density }: Copies) {
  if (!density) return;
  const words = `${count(all)} shaded${copies.length > 0 ? `, the ${count(copies.length)} longest drawn` : ""}`;
  pen.globalAlpha = 0.85;
  pen.fillStyle = colour("surface");
  pen.fillRect(GUTTER, 0, pen.measureText(words).width + 8, 14);
  pen.globalAlpha = 1;
  pen.fillStyle = colour("muted");
  pen.textAlign = "left";
  pen.fillText(words, GUTTER + 4, 7);
}

function drawArcs(pen: Pen, found: Copies, viewport: Viewport, height: number) {
  const { copies, density } = found;
  clipToPlot(pen, viewport.pixels, height);
  if (density) {
    const same = pixelRow(density, 0, viewport);
    const other = pixelRow(density, 1, viewport);
    pen.globalAlpha = 0.25;
    drawDensity(pen, same, "copy", height, height);
    drawDensity(pen, other, "reverse", height, height, same);
    const both = same.map((share, pixel) => share + (other[pixel] ?? 0));
    drawDensity(pen, pixelRow(density, 2, viewport), "protein", height, height, both);
  }
  const x = xScale(viewport);
  const colours = new Map(COPY_KINDS.map((kind) => [kind, colour(kind)]));
  const arch = (from: number, to: number, backwards: boolean) => {
    const half = Math.abs(x(to) - x(from)) / 2;
    const rise = (height - 3) * Math.min(1, Math.sqrt((2 * half) / viewport.pixels) + 0.1);
    pen.ellipse(
      x((from + to) / 2),
      height,
      half,
      rise,
      0,
      backwards ? 0 : Math.PI,
      backwards ? Math.PI : 0,
      backwards,
    );
  };
  const middle = ({ start, end }: Span) => (start + end) / 2;
  for (const { kind, strand, bases, source } of copies.toReversed()) {
    const width = x(bases.end) - x(bases.start);
    pen.fillStyle = pen.strokeStyle = colours.get(kind) ?? "";
    if (width > 4) {
      pen.beginPath();
      arch(source.bases.start, bases.end, false);
      arch(Math.min(source.bases.end, bases.start), bases.start, true);
      pen.globalAlpha = 0.14;
      pen.fill();
    }
    pen.beginPath();
    arch(middle(source.bases), middle(bases), false);
    pen.setLineDash(strand === "-" && x(bases.start) - x(source.bases.start) < WIDEST_DASHED ? [5, 3] : []);
    pen.globalAlpha = Math.min(0.9, 0.35 + width / 6) * Math.min(1, 0.4 + 20 / copies.length);
    pen.stroke();
  }
  drawCount(pen, found);
}

const NAME = "Copies and their sources";

export const copies: Panel<RunScene> = {
  id: "copies",
  name: NAME,
  reading: `Each arc joins a copy, at its right end, to its source. With more than ${MOST_ARCS} in view, only the longest get arcs. The shading then shows how many of the bases are copied.`,
  isOnAxis: true,
  room: ({ run }, isNarrow) => ({
    least: (isNarrow ? 62 : 57) + axisHeight(run.summary.record_count),
    grow: 0.4,
  }),
  lacks: (scene) => !hasCopies(scene) && "This algorithm made no copies here.",
  Body: ({ scene }) => (
    <Plot
      title={titled(NAME, scene)}
      axis={scene.axis}
      label="Arcs that join the longest copies to their sources"
      keys={[["copy", "same strand", "line"], ["reverse", "other strand", "dashed"], ...proteinKeys(scene)]}
      owner={scene.all}
      load={(viewport) => scene.run.engine.ask((api) => api.arcs(viewport, false, MOST_ARCS, 1))}
      draw={drawArcs}
      rows={(viewport) => copyFigures(scene.run.engine, viewport, false)}
    />
  ),
};
