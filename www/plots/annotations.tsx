// The genes, coding sequences and repeats that came with a GenBank or EMBL file.

import type { Engine } from "../engine/client";
import type { Annotation, Viewport } from "../engine/types";
import type { Role } from "../engine/worker";
import { colour } from "../ui/theme";
import type { Key } from "./figure";
import { clipToPlot, GUTTER, line, xScale } from "./scale";
import { Track } from "./track";

const LANE = 17;
const LANES: [name: string, holds: RegExp, colour: string][] = [
  ["gene", /^gene$|RNA$/, "series-6"],
  ["CDS", /^(CDS|exon)$/, "series-0"],
  ["repeat", /repeat|mobile|LTR|satellite/, "series-1"],
  ["other", /^/, "series-2"],
];

function draw(context: CanvasRenderingContext2D, features: Annotation[], viewport: Viewport, height: number) {
  context.textAlign = "right";
  context.fillStyle = colour("muted");
  for (const [lane, [name]] of LANES.entries()) context.fillText(name, GUTTER - 6, (lane + 0.5) * LANE);
  clipToPlot(context, viewport.pixels, height);
  context.textAlign = "center";
  const [x, ink] = [xScale(viewport), colour("ink")];
  const colours = LANES.map(([, , name]) => colour(name));
  for (const { kind, label, reverse, parts } of features) {
    const lane = LANES.findIndex(([, holds]) => holds.test(kind));
    const [top, left, right] = [lane * LANE + 1, x(parts[0]?.start ?? 0), x(parts.at(-1)?.end ?? 0)];
    if (parts.length > 1)
      line(
        context,
        [
          [left, top + 7.5],
          [right, top + 7.5],
        ],
        "border",
        1,
      );
    context.fillStyle = colours[lane] ?? ink;
    context.globalAlpha = right - left < 4 ? 0.8 : 0.4;
    for (const { start, end } of parts)
      context.fillRect(x(start), top, Math.max(1, x(end) - x(start) - 1), LANE - 2);
    context.globalAlpha = 1;
    const [from, to] = [Math.max(left, GUTTER), Math.min(right, GUTTER + viewport.pixels)];
    const text = reverse ? `← ${label || kind}` : `${label || kind} →`;
    context.fillStyle = ink;
    if (to - from > 20 && context.measureText(text).width < to - from - 4)
      context.fillText(text, (from + to) / 2, top + 8);
  }
}

export function AnnotationsTrack({ engine, of }: { engine: Engine; of: Role }) {
  return (
    <Track
      title="The file's own features"
      label="The features annotated in the file"
      height={LANES.length * LANE + 2}
      keys={LANES.map(([name, , colour]): Key => [colour, name === "gene" ? "gene or RNA" : name])}
      load={(viewport) => engine.ask((api) => api.annotations(of, viewport))}
      draw={draw}
      figures={(features) => [
        ["Place", "Kind", "Name", "Strand"],
        features.map(({ place, kind, label, reverse }) => [
          place,
          kind,
          label,
          reverse ? "reverse" : "forward",
        ]),
      ]}
    />
  );
}
