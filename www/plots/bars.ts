import type { Viewport } from "../engine/types";
import { colour } from "../ui/theme";
import { extent, GUTTER, level, valueAxis } from "./scale";

/** A bar for each pixel that has a value, in the colour `name` if it reaches the threshold. */
export function drawBars(
  context: CanvasRenderingContext2D,
  values: Float32Array,
  { pixels }: Viewport,
  height: number,
  name: string,
  threshold?: number,
) {
  const range = extent(values, 0, Math.max(1, 1.15 * (threshold ?? 0)));
  const y = valueAxis(context, range, pixels, height);
  const floor = range[0] < 0 ? height : y(0);
  const [over, under] = [colour(name), colour("border")];
  for (const [pixel, value] of values.entries()) {
    const counts = value >= (threshold ?? 0);
    context.fillStyle = counts ? over : under;
    context.fillRect(GUTTER + pixel, y(value), counts ? 2 : 1.3, floor - y(value));
  }
  if (threshold !== undefined) level(context, y(threshold), pixels, "ink");
}
