import type { Tick, Viewport } from "../engine/types";
import { colour } from "../ui/theme";
import { clamp, GUTTER, line, xScale } from "./scale";

/** The shared axis: positions on one row, the names of records on the next. */
export function drawTicks(context: CanvasRenderingContext2D, ticks: Tick[], viewport: Viewport): void {
  const [x, right] = [xScale(viewport), GUTTER + viewport.pixels];
  line(
    context,
    [
      [GUTTER, 0.5],
      [right, 0.5],
    ],
    "muted",
    1,
  );
  context.fillStyle = colour("muted");
  context.textAlign = "right";
  context.fillText("position", GUTTER - 6, 15);
  context.textAlign = "left";
  const free = { position: GUTTER, name: GUTTER };
  for (const { base, label, opens_record } of ticks) {
    const at = Math.round(x(opens_record ? base : base + 0.5)) + 0.5;
    if (at < GUTTER || at > right + 1) continue;
    const [row, width] = [opens_record ? "name" : "position", context.measureText(label).width] as const;
    const left = opens_record ? at + 4 : clamp(at - width / 2, GUTTER, right + 8 - width);
    const fits = left >= free[row];
    line(
      context,
      [
        [at, 0],
        [at, opens_record && fits ? 36 : 5],
      ],
      opens_record ? "ink" : "muted",
      1,
    );
    if (!fits) continue;
    context.fillStyle = colour(opens_record ? "ink" : "muted");
    context.fillText(label, left, opens_record ? 30 : 15);
    free[row] = left + width + 12;
  }
}
