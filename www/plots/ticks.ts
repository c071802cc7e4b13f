import type { Tick, Viewport } from "../engine/types";
import { clamp } from "../ui/clamp";
import { colour } from "../ui/colour";
import { fitted, type Pen } from "./pen";
import { GUTTER, line, xScale } from "./scale";

export const axisHeight = (records: number) => (records > 1 ? 38 : 23);

/** Draws the shared axis, with positions on one row and the names of records on the next. */
export function drawTicks(pen: Pen, ticks: Tick[], viewport: Viewport): void {
  const x = xScale(viewport);
  const right = GUTTER + viewport.pixels;
  line(
    pen,
    [
      [GUTTER, 0.5],
      [right, 0.5],
    ],
    "muted",
    1,
  );
  pen.fillStyle = colour("muted");
  pen.textAlign = "right";
  pen.fillText("position", GUTTER - 4, 15);
  pen.textAlign = "left";
  const free = { position: GUTTER, name: GUTTER };
  for (const { base, label, opens_record } of ticks) {
    const at = Math.round(x(opens_record ? base : base + 0.5)) + 0.5;
    if (at < GUTTER || at > right + 1) continue;
    const row = opens_record ? "name" : "position";
    const { width } = pen.measureText(label);
    const left = opens_record ? at + 4 : clamp(at - width / 2, GUTTER, right + 8 - width);
    const fits = left >= free[row];
    line(
      pen,
      [
        [at, 0],
        [at, opens_record && fits ? 36 : 5],
      ],
      opens_record ? "ink" : "muted",
      1,
    );
    if (!fits) continue;
    pen.fillStyle = colour(opens_record ? "ink" : "muted");
    pen.fillText(fitted(pen, label, right + 9 - left), left, opens_record ? 30 : 15);
    free[row] = left + width + 12;
  }
}
