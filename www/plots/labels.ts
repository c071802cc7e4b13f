// Places labels beside a curve, so that they cover neither the curve nor each other.

import type { Viewport } from "../engine/types";
import { clamp } from "../ui/clamp";
import { colour } from "../ui/colour";
import { fitted, type Pen } from "./pen";
import { GUTTER, line, xScale } from "./scale";

export interface Label {
  position: number;
  /** This is called only if the label is drawn. */
  text(): string;
}

type Pixel = [x: number, y: number];

interface Box {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

const HEIGHT = 14;
const PADDING = 3;
const WIDEST = 250;
const PIXELS_PER_LABEL = 190;
/** These distances from the curve are tried in order. A negative distance is above the curve. */
const DISTANCES = [-20, 20, -36, 36, -52, 52, 68, 84];

const overlap = (one: Box, other: Box) =>
  one.left < other.right && other.left < one.right && one.top < other.bottom && other.top < one.bottom;

/** Returns the height of the curve at `x`, by linear interpolation. */
function heightAt(curve: Pixel[], x: number): number | undefined {
  const after = curve.findIndex(([cornerX]) => cornerX >= x);
  const next = curve[after];
  if (!next) return undefined;
  const last = curve[after - 1] ?? next;
  return last[1] + ((next[1] - last[1]) * (x - last[0])) / (next[0] - last[0] || 1);
}

function crosses(curve: Pixel[], box: Box): boolean {
  const inside = curve.filter(([x]) => x > box.left && x < box.right).map(([, y]) => y);
  const heights = [heightAt(curve, box.left), ...inside, heightAt(curve, box.right)].filter(
    (y) => y !== undefined,
  );
  return heights.some((y) => y > box.top) && heights.some((y) => y < box.bottom);
}

/** Returns the possible boxes for a text of this width near the point that it labels. */
function boxesNear([x, y]: Pixel, width: number, { pixels }: Viewport): Box[] {
  const withinPlot = (left: number) => clamp(left, GUTTER + PADDING, GUTTER + pixels - width - PADDING);
  return DISTANCES.flatMap((distance) =>
    [x - width / 2, x - width, x].map(withinPlot).map((left) => ({
      left: left - PADDING,
      right: left + width + PADDING,
      top: y + distance - HEIGHT / 2,
      bottom: y + distance + HEIGHT / 2,
    })),
  );
}

/** Draws as many labels as fit, in order. The points of `curve` are in pixels. */
export function drawLabels(
  pen: Pen,
  labels: Label[],
  curve: Pixel[],
  viewport: Viewport,
  { top, bottom }: Pick<Box, "top" | "bottom">,
): void {
  const taken: Box[] = [];
  const isFree = (box: Box) => !taken.some((other) => overlap(box, other));
  const isInside = (box: Box) => box.top >= top && box.bottom <= bottom;
  const inView = labels.filter(({ position }) => position >= viewport.from && position <= viewport.to);
  pen.textAlign = "left";
  pen.fillStyle = colour("ink");
  for (const label of inView.slice(0, Math.ceil(viewport.pixels / PIXELS_PER_LABEL))) {
    const x = xScale(viewport)(label.position);
    const y = heightAt(curve, x);
    if (y === undefined) continue;
    const text = fitted(pen, label.text(), Math.min(WIDEST, 0.8 * viewport.pixels));
    const endOfStem = (box: Box) => (box.top > y ? box.top : box.bottom);
    const stemTo = (box: Box): Box => ({
      left: x - 1,
      right: x + 1,
      top: Math.min(y, endOfStem(box)),
      bottom: Math.max(y, endOfStem(box)),
    });
    const box = boxesNear([x, y], pen.measureText(text).width, viewport).find(
      (near) => isInside(near) && isFree(near) && isFree(stemTo(near)) && !crosses(curve, near),
    );
    if (!box) continue;
    taken.push(box, stemTo(box));
    line(
      pen,
      [
        [x, y],
        [x, endOfStem(box)],
      ],
      "muted",
      1,
    );
    pen.fillText(text, box.left + PADDING, box.top + HEIGHT / 2);
  }
}
