// The gain curve, raw and lifted, as in figure 2 of Delgrange and Rivals.

import type { Engine } from "../engine/client";
import type { Outcome, Viewport } from "../engine/types";
import { bits, counted } from "../ui/format";
import { extent, GUTTER, line, type Scale, shade, valueAxis, xScale } from "./scale";
import { type Figures, Track } from "./tracks";

export type Triple = [position: number, raw: number, lifted: number];

export function triples(points: Float64Array): Triple[] {
  return Array.from(
    { length: points.length / 3 },
    (_, index) => [...points.subarray(3 * index, 3 * index + 3)] as Triple,
  );
}

interface Gain {
  points: Triple[];
  ruptures: Float32Array;
}

/** Clips to the pixels that lie mostly on ruptures. */
function clipToRuptures(context: CanvasRenderingContext2D, ruptures: Float32Array, height: number) {
  context.beginPath();
  for (let start = 0, end = 1; start < ruptures.length; start = end++) {
    if ((ruptures[start] ?? 0) <= 0.5) continue;
    while ((ruptures[end] ?? 0) > 0.5) end++;
    context.rect(GUTTER + start, 0, end - start, height);
  }
  context.clip();
}

function draw(
  context: CanvasRenderingContext2D,
  { points, ruptures }: Gain,
  viewport: Viewport,
  height: number,
  showRaw: boolean,
): Scale {
  shade(context, ruptures, "rupture", 0, height, (share) => 0.09 * share);
  const x = xScale(viewport);
  const values = points.flatMap(([, raw, lifted]) => (showRaw ? [raw, lifted] : [lifted]));
  const y = valueAxis(context, extent(values), viewport.pixels, height);
  if (showRaw)
    line(
      context,
      points.map(([position, raw]) => [x(position), y(raw)]),
      "raw",
      1.5,
    );
  const lifted = points.map(([position, , gain]): [number, number] => [x(position), y(gain)]);
  line(context, lifted, "lifted", 2);
  context.save();
  clipToRuptures(context, ruptures, height);
  line(context, lifted, "rupture", 2.6);
  context.restore();
  return y;
}

function figures({ points }: Gain): Figures {
  return [
    ["Bases coded", "Raw gain", "Lifted gain"],
    points.filter(([position]) => Number.isInteger(position)),
  ];
}

export function GainTrack({
  engine,
  outcome,
  showRaw,
  onShowRaw,
}: {
  engine: Engine;
  outcome: Outcome;
  showRaw: boolean;
  onShowRaw(show: boolean): void;
}) {
  const { ruptures_written: written, raw_gain, lifted_gain, ruptures } = outcome;
  const [raw, lifted] = [`${bits(raw_gain)} bits`, `${bits(lifted_gain)} bits`];
  return (
    <Track
      title="Bits saved so far"
      label={`Gain curve. It ends at ${raw}, and ${counted(ruptures, "rupture")} ${written ? "lift" : "would lift"} that to ${lifted}.`}
      height={230}
      keys={[
        ["raw", `${written ? "without ruptures" : "as coded"}: ${raw}`, "line"],
        ["lifted", `${written ? "lifted, as coded" : "if ruptures were allowed"}: ${lifted}`, "line"],
        ["rupture", counted(ruptures, "rupture"), "line"],
      ]}
      tools={
        <label class="inline">
          <input type="checkbox" checked={!showRaw} onChange={() => onShowRaw(!showRaw)} /> lifted only
        </label>
      }
      load={async (viewport) => {
        const gain = await engine.ask((api) => api.gain(viewport));
        return { ...gain, points: triples(gain.points) };
      }}
      inputs={[showRaw]}
      draw={(context, gain, viewport, height) => draw(context, gain, viewport, height, showRaw)}
      figures={figures}
    />
  );
}
