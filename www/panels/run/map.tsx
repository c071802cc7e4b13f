// Draws a map of what was copied from where in the reference.

import type { Tick, Viewport } from "../../engine/types";
import { type Pen, WIDEST_DASHED } from "../../plots/pen";
import { pixelRow } from "../../plots/pixels";
import { clipToPlot, GUTTER, line, linear, type Scale, xScale } from "../../plots/scale";
import type { RunScene } from "../../results/scene";
import { colour } from "../../ui/colour";
import { COPY_KINDS } from "../../ui/kinds";
import type { Panel } from "../panel";
import { Plot } from "../plot";
import { type Copies, copyFigures, drawCount, proteinKeys, titled } from "./copies";

const MOST_ON_MAP = 3000;
/** The shading has this many rows along the reference. */
const BANDS = 32;
/** A vertical axis gets the same ticks as a horizontal axis of this length. */
export const TICK_PIXELS = 400;

const GUTTER_CHARACTERS = 6;

/** If one label is too long for the gutter, all labels are shortened to the same unit. */
function shortener(labels: string[]): (label: string) => string {
  if (labels.every((label) => label.length <= GUTTER_CHARACTERS)) return (label) => label;
  const areMillions = labels.every((label) => label.endsWith(",000,000"));
  return (label) => (areMillions ? label.replace(/,000,000$/, "M") : label.replace(/,000$/, "k"));
}

/** A cell is darker if more of its pixel is copied from its band of the reference. */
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

/** Draws the labels and grid lines of a sequence on the vertical axis. */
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
  const x = xScale(viewport);
  const y = linear(0, length, height - 8, 8);
  drawUpTicks(pen, ticks, y, viewport.pixels);
  clipToPlot(pen, viewport.pixels, height);
  if (found.density) drawShading(pen, found.density, viewport, y(0), y(length));
  for (const { kind, strand, bases, source } of found.copies) {
    const { start, end } = source.bases;
    const [first, last] = strand === "-" ? [end, start] : [start, end];
    pen.lineCap = strand === "-" ? "butt" : "round";
    pen.setLineDash(strand === "-" && x(bases.end) - x(bases.start) < WIDEST_DASHED ? [6, 2] : []);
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
  reading: `Each line is a copy. The sequence runs from left to right, and the reference from bottom to top. Identical sequences give one diagonal. With more than ${MOST_ON_MAP.toLocaleString("en-US")} in view, only the longest get lines, and all are shaded.`,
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
