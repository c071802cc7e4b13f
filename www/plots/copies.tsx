// What was copied from where: arcs within the sequence, and a map against the reference.

import type { Engine } from "../engine/client";
import type { Repeated, Span, Tick, Viewport } from "../engine/types";
import { KIND_NAMES } from "../ui/kinds";
import type { Figures } from "../ui/table";
import { colour } from "../ui/theme";
import type { Key } from "./figure";
import { clipToPlot, GUTTER, line, linear, xScale } from "./scale";
import { Track } from "./track";

const MOST_ARCS = 250;
const MOST_ON_MAP = 3000;

const KEYS: Key[] = [
  ["copy", "same strand", "line"],
  ["reverse", "other strand, dashed", "line"],
];

const figures = (copies: Repeated[]): Figures => [
  ["Copy", "Source", "Kind", "Bases", "Bits saved"],
  copies.map(({ place, source, kind, bases, saving }) => [
    place,
    source.place,
    KIND_NAMES[kind],
    bases.end - bases.start,
    saving,
  ]),
];

function drawArcs(context: CanvasRenderingContext2D, copies: Repeated[], viewport: Viewport, height: number) {
  clipToPlot(context, viewport.pixels, height);
  const x = xScale(viewport);
  const colours = { copy: colour("copy"), reverse: colour("reverse") };
  const arch = (from: number, to: number, backwards: boolean) => {
    const half = Math.abs(x(to) - x(from)) / 2;
    const rise = (height - 3) * Math.min(1, Math.sqrt((2 * half) / viewport.pixels) + 0.1);
    context.ellipse(
      x((from + to) / 2),
      height,
      half,
      rise,
      0,
      backwards ? 0 : Math.PI,
      backwards ? Math.PI : 0,
      backwards,
    );
  };
  const middle = ({ start, end }: Span) => (start + end) / 2;
  for (const { kind, bases, source } of copies.toReversed()) {
    const width = x(bases.end) - x(bases.start);
    context.fillStyle = context.strokeStyle = kind === "reverse" ? colours.reverse : colours.copy;
    if (width > 4) {
      context.beginPath();
      arch(source.bases.start, bases.end, false);
      arch(Math.min(source.bases.end, bases.start), bases.start, true);
      context.globalAlpha = 0.14;
      context.fill();
    }
    context.beginPath();
    arch(middle(source.bases), middle(bases), false);
    // Dashing an arc that is screens wide would take the browser seconds.
    context.setLineDash(kind === "reverse" && x(bases.start) - x(source.bases.start) < 2e4 ? [5, 3] : []);
    context.globalAlpha = Math.min(0.9, 0.35 + width / 6) * Math.min(1, 0.4 + 20 / copies.length);
    context.stroke();
  }
}

export function ArcsTrack({ engine }: { engine: Engine }) {
  return (
    <Track
      title="Copies and their sources"
      label="Arcs that join the longest copies to their sources"
      height={58}
      keys={KEYS}
      load={(viewport) => engine.ask((api) => api.arcs(viewport, false, MOST_ARCS))}
      draw={drawArcs}
      figures={figures}
    />
  );
}

function drawMap(
  context: CanvasRenderingContext2D,
  copies: Repeated[],
  ticks: Tick[],
  viewport: Viewport,
  height: number,
  length: number,
) {
  const [x, y] = [xScale(viewport), linear(0, length, height - 8, 8)];
  context.textAlign = "right";
  context.fillStyle = colour("muted");
  for (const { base, label, opens_record } of ticks) {
    const at = Math.round(y(base)) + 0.5;
    line(
      context,
      [
        [GUTTER, at],
        [GUTTER + viewport.pixels, at],
      ],
      opens_record ? "muted" : "grid",
      1,
    );
    if (!opens_record) context.fillText(label, GUTTER - 6, at, GUTTER - 8);
  }
  clipToPlot(context, viewport.pixels, height);
  for (const { kind, bases, source } of copies) {
    const { start, end } = source.bases;
    const [first, last] = kind === "reverse" ? [end, start] : [start, end];
    context.lineCap = kind === "reverse" ? "butt" : "round";
    context.setLineDash(kind === "reverse" && x(bases.end) - x(bases.start) < 2e4 ? [6, 2] : []);
    line(
      context,
      [
        [x(bases.start) - 0.5, y(first)],
        [x(bases.end) + 0.5, y(last)],
      ],
      kind,
      2.5,
    );
  }
}

/** Each copy from the reference as a stroke: rising on the same strand, falling where inverted. */
export function MapTrack({ engine, length }: { engine: Engine; length: number }) {
  const HEIGHT = 220;
  return (
    <Track
      title="Copied from where in the reference"
      label="A map of the copies: along is the sequence, up is the reference"
      height={HEIGHT}
      keys={[
        ["copy", "same strand: rises", "line"],
        ["reverse", "inverted: falls, dashed", "line"],
      ]}
      load={async (viewport) => ({
        copies: await engine.ask((api) => api.arcs(viewport, true, MOST_ON_MAP)),
        ticks: await engine.ask((api) => api.ticks("reference", { from: 0, to: length, pixels: 3 * HEIGHT })),
      })}
      draw={(context, { copies, ticks }, viewport, height) =>
        drawMap(context, copies, ticks, viewport, height, length)
      }
      figures={({ copies }) => figures(copies)}
    />
  );
}
