import type { Viewport } from "../engine/types";
import { colour } from "../ui/colour";
import type { Key, Pen } from "./pen";
import { extent, GUTTER, level, valueAxis } from "./scale";

export const THRESHOLD: Key = ["ink", "threshold", "dashed"];

/** Draws a bar for each pixel that has a value. A bar that reaches the threshold gets the colour `name`. */
export function drawBars(
  pen: Pen,
  values: Float32Array,
  { pixels }: Viewport,
  height: number,
  name: string,
  threshold?: number,
) {
  const y = valueAxis(pen, extent(values, 0, Math.max(1, 1.15 * (threshold ?? 0))), pixels, height);
  const over = colour(name);
  const under = colour("border");
  for (let start = 0, end = 1; start < values.length; start = end++) {
    const value = values[start] ?? Number.NaN;
    while (values[end] === value) end++;
    const counts = value >= (threshold ?? 0);
    pen.fillStyle = counts ? over : under;
    pen.fillRect(GUTTER + start, y(value), Math.max(end - start, counts ? 2 : 1), y(0) - y(value));
  }
  if (threshold !== undefined) level(pen, y(threshold), pixels, "ink");
}
