// When there are too many items to draw one by one, the plot shows what fraction of each pixel they cover.

import { colour } from "../ui/colour";
import type { Pen } from "./pen";
import { GUTTER } from "./scale";

/**
 * Draws a bar for each pixel, standing on `bottom` or on the bars `under`. A fraction of 1 has the height
 * `tall`.
 */
export function drawDensity(
  pen: Pen,
  shares: Float32Array,
  name: string,
  bottom: number,
  tall: number,
  under?: Float32Array,
) {
  pen.fillStyle = colour(name);
  for (const [pixel, share] of shares.entries()) {
    if (share === 0) continue;
    // A bar is at least one pixel high, so that a small item stays visible.
    const height = Math.max(1, Math.min(1, share) * tall);
    pen.fillRect(GUTTER + pixel, bottom - (under?.[pixel] ?? 0) * tall - height, 1, height);
  }
}
