// Scales, and the value axis that every plot draws the same way.

import type { Viewport } from "../engine/types";
import { decimal } from "../ui/format";
import { colour } from "../ui/theme";

/** Room to the left of every track, for its value axis. */
export const GUTTER = 54;
export const RIGHT_MARGIN = 10;

export type Scale = (value: number) => number;

export const clamp = (value: number, low: number, high: number) => Math.min(high, Math.max(low, value));

export const linear =
  (from: number, to: number, start: number, end: number): Scale =>
  (value) =>
    start + ((value - from) / (to - from || 1)) * (end - start);

export const xScale = ({ from, to, pixels }: Viewport) => linear(from, to, GUTTER, GUTTER + pixels);

/** The smallest of 1, 2 or 5 times a power of ten that is at least `least`. */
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

export function line(
  context: CanvasRenderingContext2D,
  points: Iterable<[number, number]>,
  name: string,
  width = 1.5,
) {
  context.beginPath();
  for (const [x, y] of points) context.lineTo(x, y);
  context.strokeStyle = colour(name);
  context.lineWidth = width;
  context.stroke();
}

/** A dashed level across a track, such as 2 bits or a threshold. */
export function level(context: CanvasRenderingContext2D, y: number, pixels: number, name = "muted") {
  context.setLineDash([5, 4]);
  line(
    context,
    [
      [GUTTER, y],
      [GUTTER + pixels, y],
    ],
    name,
    1,
  );
  context.setLineDash([]);
}

/** Draws grid lines and their labels for values from `low` to `high`, then clips to the plot. */
export function valueAxis(
  context: CanvasRenderingContext2D,
  [low, high]: [number, number],
  pixels: number,
  height: number,
): Scale {
  const MARGIN = 8;
  const room = high - low < 1e-6 ? 1 : 0;
  const y = linear(low - room, high + room, height - MARGIN, MARGIN);
  const step = roundStep((high - low + 2 * room) / Math.max(4, height / 32));
  context.textAlign = "right";
  context.fillStyle = colour("muted");
  for (let tick = Math.ceil((low - room) / step); tick * step <= high + room; tick++) {
    const at = Math.round(y(tick * step)) + 0.5;
    line(
      context,
      [
        [GUTTER, at],
        [GUTTER + pixels, at],
      ],
      tick === 0 ? "border" : "grid",
      1,
    );
    context.fillText(tickLabel(tick * step, step), GUTTER - 6, at);
  }
  clipToPlot(context, pixels, height);
  return y;
}

export function clipToPlot(context: CanvasRenderingContext2D, pixels: number, height: number) {
  context.beginPath();
  context.rect(GUTTER, 0, pixels, height);
  context.clip();
}

/** Fills each pixel column as strongly as its share. */
export function shade(
  context: CanvasRenderingContext2D,
  shares: ArrayLike<number>,
  name: string,
  top: number,
  height: number,
  alpha: Scale,
) {
  context.fillStyle = colour(name);
  for (let start = 0, end = 1; start < shares.length; start = end++) {
    const share = shares[start] ?? 0;
    while (shares[end] === share) end++;
    context.globalAlpha = share > 0 ? alpha(Math.min(1, share)) : 0;
    context.fillRect(GUTTER + start, top, end - start, height);
  }
  context.globalAlpha = 1;
}
