// Draws gain curves, and shades the regions that explain them.

import type { Kind, Viewport } from "../engine/types";
import { colour } from "../ui/colour";
import { KIND_NAMES } from "../ui/kinds";
import { drawLabels, type Label } from "./labels";
import { DASHES, fontOf, type Pen } from "./pen";
import { covered } from "./pixels";
import { extent, GUTTER, line, shade, valueAxis, xScale } from "./scale";

export type Point = [position: number, gain: number];

export interface Curve {
  name: string;
  points: Point[];
  colour: string;
  isDashed?: boolean;
  /** This is the fraction of each pixel that lies in a rupture. The curve has the rupture colour there. */
  ruptures?: Float32Array;
}

/** The fraction of each pixel that phrases of one kind cover. */
interface Zone {
  kind: Kind;
  shares: Float32Array;
}

/** Later curves are drawn over earlier ones. */
export interface Gain {
  curves: Curve[];
  zones?: Zone[];
  /** These are the regions that the user has asked to see. They are shaded more strongly than a zone. */
  highlight?: { colour: string; shares: Float32Array };
  /** The most important label comes first. */
  labels?: Label[];
}

const LABEL_HEIGHT = 16;

/** Writes the name of a zone where it fits, so that the plot can be read without its legend. */
function labelZone(pen: Pen, { kind, shares }: Zone) {
  pen.font = fontOf(12, 600);
  pen.textAlign = "center";
  pen.fillStyle = colour(kind);
  const names = [KIND_NAMES[kind], KIND_NAMES[kind].split(" ").at(-1) ?? ""];
  for (const [start, end] of covered(shares)) {
    const name = names.find((text) => pen.measureText(text).width < end - start);
    if (name) pen.fillText(name, GUTTER + (start + end) / 2, LABEL_HEIGHT / 2 + 1);
  }
  pen.font = fontOf();
}

/** Returns the gains in view. The points just outside count too, because their lines reach into the view. */
const gainsInView = ({ points }: Curve, { from, to }: Viewport) =>
  points
    .filter(([position], index) => position <= Math.ceil(to) && (points[index + 1]?.[0] ?? Infinity) >= from)
    .map(([, gain]) => gain);

export function drawGain(pen: Pen, gain: Gain, viewport: Viewport, height: number) {
  const { curves, zones = [], highlight, labels = [] } = gain;
  const gains = curves.flatMap((curve) => gainsInView(curve, viewport));
  if (gains.length === 0) return;
  for (const zone of zones) shade(pen, zone.shares, zone.kind, 0, height, (share) => 0.12 * share);
  // A region that is much narrower than a pixel must still be visible.
  if (highlight) shade(pen, highlight.shares, highlight.colour, 0, height, (share) => 0.2 + 0.35 * share);
  for (const zone of zones) labelZone(pen, zone);
  const headroom = zones.length > 0 ? LABEL_HEIGHT : 0;
  const x = xScale(viewport);
  const y = valueAxis(pen, extent(gains), viewport.pixels, height, headroom);
  for (const { points, colour: name, isDashed, ruptures } of curves) {
    const onScreen = points.map(([position, gain]): Point => [x(position), y(gain)]);
    pen.setLineDash(isDashed ? DASHES : []);
    line(pen, onScreen, name, isDashed ? 1.5 : 2);
    if (!ruptures) continue;
    pen.save();
    pen.beginPath();
    for (const [start, end] of covered(ruptures)) pen.rect(GUTTER + start, 0, end - start, height);
    pen.clip();
    line(pen, onScreen, "rupture", 2.8);
    pen.restore();
  }
  pen.setLineDash([]);
  const front = curves.at(-1)?.points.map(([position, bits]): Point => [x(position), y(bits)]) ?? [];
  drawLabels(pen, labels, front, viewport, { top: headroom, bottom: height });
}
