// What was copied from where in the reference.

import type { Tick, Viewport } from "../../engine/types";
import { type Pen, WIDEST_DASHED } from "../../plots/pen";
import { pixelRow } from "../../plots/pixels";
import { clipToPlot, GUTTER, line, linear, type Scale, xScale } from "../../plots/scale";
import type { RunScene } from "../../results/scene";
import { COPY_KINDS } from "../../ui/kinds";
import { colour } from "../../ui/theme";
import type { Panel } from "../panel";
import { Plot } from "../plot";
import { type Copies, copyFigures, drawCount, proteinKeys, titled } from "./copies";

const MOST_ON_MAP = 3000;
/** The shading has this many rows along the reference. */
const BANDS = 32;
/** An axis that runs up a plot gets the ticks of one this long. */
export const TICK_PIXELS = 400;

const GUTTER_CHARACTERS = 6;

/** If one label is too long for the gutter, all are shortened, and to one unit. */
function shortener(labels: string[]): (label: string) => string {
  if (labels.every((label) => label.length <= GUTTER_CHARACTERS)) return (label) => label;
  const areMillions = labels.every((label) => label.endsWith(",000,000"));
  return (label) => (areMillions ? label.replace(/,000,000$/, "M") : label.replace(/,000$/, "k"));
}

/** A cell is the darker, the more of its pixel is copied from its band of the reference. */
function drawShading(pen: Pen, density: Float32Array, viewport: Viewport, bottom: number, top: number) {
  const tall = (bottom - top) / BANDS;
  for (let row = 0; row < COPY_KINDS.length * BANDS; row++) {
    pen.fillStyle = colour(COPY_KINDS[row % COPY_KINDS.length] ?? "copy");
    for (const [pixel, share] of pixelRow(density, row, viewport).entries()) {
      if (share === 0) continue;
      pen.globalAlpha = 0.6 * Math.sqrt(Math.min(1, share));
      pen.fillRect(GUTTER + pixel, bottom - (Math.floor(row / COPY_KINDS.length) + 1) * tall, 1, tall);
    }
  }
  pen.globalAlpha = 1;
}

/** The labels and grid lines of a sequence that runs up the plot. */
export function drawUpTicks(pen: Pen, ticks: Tick[], y: Scale, pixels: number) {
  pen.textAlign = "right";
  pen.fillStyle = colour("muted");
  const shortened = shortener(ticks.filter((tick) => !tick.opens_record).map((tick) => tick.label));
  for (const { base, label, opens_record } of ticks) {
    const at = Math.round(y(base)) + 0.5;
    line(
      pen,
      [
        [GUTTER, at],
        [GUTTER + pixels, at],
      ],
      opens_record ? "muted" : "grid",
      1,
    );
    if (!opens_record) pen.fillText(shortened(label), GUTTER - 6, at);
  }
}

function drawMap(pen: Pen, found: Copies, ticks: Tick[], viewport: Viewport, height: number, length: number) {
  const [x, y] = [xScale(viewport), linear(0, length, height - 8, 8)];
  drawUpTicks(pen, ticks, y, viewport.pixels);
  clipToPlot(pen, viewport.pixels, height);
  if (found.density) drawShading(pen, found.density, viewport, y(0), y(length));
  for (const { kind, is_reverse, bases, source } of found.copies) {
    const { start, end } = source.bases;
    const [first, last] = is_reverse ? [end, start] : [start, end];
    pen.lineCap = is_reverse ? "butt" : "round";
    pen.setLineDash(is_reverse && x(bases.end) - x(bases.start) < WIDEST_DASHED ? [6, 2] : []);
    line(
      pen,
      [
        [x(bases.start) - 0.5, y(first)],
        [x(bases.end) + 0.5, y(last)],
      ],
      kind,
      2.5,
    );
  }
  drawCount(pen, found);
}

const NAME = "Copied from the reference";

export const map: Panel<RunScene> = {
  id: "map",
  name: NAME,
  reading: `Each stroke is a copy: along is its place in the sequence, up is its place in the reference. Twins give one diagonal. Past ${MOST_ON_MAP.toLocaleString("en-US")} in view, only the longest have strokes, and all are shaded.`,
  isOnAxis: true,
  room: (_, isNarrow) => ({ least: isNarrow ? 170 : 150, grow: 3 }),
  lacks: ({ run }) => !run.usesReference && "This needs a reference to copy from.",
  Body({ scene }) {
    const { engine, reference } = scene.run;
    const length = reference?.bases ?? 0;
    return (
      <Plot
        title={titled(NAME, scene)}
        axis={scene.axis}
        label="A map of the copies: along is the sequence, up is the reference"
        keys={[
          ["copy", "same strand: rises", "line"],
          ["reverse", "other strand: falls", "dashed"],
          ...proteinKeys(scene),
        ]}
        owner={scene.all}
        load={async (viewport) => ({
          copies: await engine.ask((api) => api.arcs(viewport, true, MOST_ON_MAP, BANDS)),
          ticks: await engine.ask((api) =>
            api.ticks("reference", { from: 0, to: length, pixels: TICK_PIXELS }),
          ),
        })}
        draw={(pen, { copies, ticks }, viewport, height) =>
          drawMap(pen, copies, ticks, viewport, height, length)
        }
        rows={(viewport) => copyFigures(engine, viewport, true)}
      />
    );
  },
};
