// Scales, and the value axis that all plots share.

import type { Viewport } from "../engine/types";
import { colour } from "../ui/colour";
import { decimal } from "../ui/format";
import { DASHES, type Pen } from "./pen";

/** Every track leaves this much space on its left for the value axis. */
export const GUTTER = 52;
export const RIGHT_MARGIN = 10;

export type Scale = (value: number) => number;

export const linear =
  (from: number, to: number, start: number, end: number): Scale =>
  (value) =>
    start + ((value - from) / (to - from || 1)) * (end - start);

export const xScale = ({ from, to, pixels }: Viewport) => linear(from, to, GUTTER, GUTTER + pixels);

/** Returns the smallest round number (1, 2 or 5 times a power of ten) that is at least `least`. */
export function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}

export function extent(values: Iterable<number>, low = Infinity, high = -Infinity): [number, number] {
  for (const value of values) {
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return [low, high];
}

function tickLabel(value: number, step: number): string {
  const [unit, suffix] = step >= 1e5 ? [1e6, "M"] : step >= 1e3 ? [1e3, "k"] : [1, ""];
  return value === 0
    ? "0"
    : decimal(value / unit, Math.max(0, -Math.floor(Math.log10(step / unit) + 1e-9))) + suffix;
}

export function line(pen: Pen, points: Iterable<[number, number]>, name: string, width = 1.5) {
  pen.beginPath();
  for (const [x, y] of points) pen.lineTo(x, y);
  pen.strokeStyle = colour(name);
  pen.lineWidth = width;
  pen.stroke();
}

/** Draws a dashed horizontal line across a track, for example at 2 bits or at a threshold. */
export function level(pen: Pen, y: number, pixels: number, name = "muted") {
  pen.setLineDash(DASHES);
  line(
    pen,
    [
      [GUTTER, y],
      [GUTTER + pixels, y],
    ],
    name,
    1,
  );
  pen.setLineDash([]);
}

/** Draws grid lines and their labels for values from `low` to `high`, then clips to the plot. */
export function valueAxis(
  pen: Pen,
  [low, high]: [number, number],
  pixels: number,
  height: number,
  headroom = 0,
): Scale {
  const MARGIN = 8;
  const room = high - low < 1e-6 ? 1 : 0;
  const y = linear(low - room, high + room, height - MARGIN, MARGIN + headroom);
  const step = roundStep((high - low + 2 * room) / Math.max(2.5, height / 32));
  pen.textAlign = "right";
  pen.fillStyle = colour("muted");
  for (let tick = Math.ceil((low - room) / step); tick * step <= high + room; tick++) {
    const at = Math.round(y(tick * step)) + 0.5;
    line(
      pen,
      [
        [GUTTER, at],
        [GUTTER + pixels, at],
      ],
      tick === 0 ? "border" : "grid",
      1,
    );
    pen.fillText(tickLabel(tick * step, step), GUTTER - 6, at);
  }
  clipToPlot(pen, pixels, height);
  return y;
}

export function clipToPlot(pen: Pen, pixels: number, height: number) {
  pen.beginPath();
  pen.rect(GUTTER, 0, pixels, height);
  pen.clip();
}

/** Fills each column of pixels, with an opacity that depends on how much of it is covered. */
export function shade(
  pen: Pen,
  shares: ArrayLike<number>,
  name: string,
  top: number,
  height: number,
  alpha: Scale,
) {
  pen.fillStyle = colour(name);
  for (let start = 0, end = 1; start < shares.length; start = end++) {
    const share = shares[start] ?? 0;
    while (shares[end] === share) end++;
    pen.globalAlpha = share > 0 ? alpha(Math.min(1, share)) : 0;
    pen.fillRect(GUTTER + start, top, end - start, height);
  }
  pen.globalAlpha = 1;
}
