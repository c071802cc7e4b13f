// The gain curve, raw and lifted, as in figure 2 of Delgrange and Rivals.

import type { Engine } from "../engine/client";
import { useLatest } from "../engine/latest";
import type { LiftStep, Viewport } from "../engine/types";
import { state, update } from "../state/address";
import { bits, counted } from "../ui/format";
import type { Figures } from "../ui/table";
import type { Key } from "./figure";
import { extent, GUTTER, line, shade, valueAxis, xScale } from "./scale";
import { Track } from "./track";

type Triple = [position: number, raw: number, lifted: number];

interface Gain {
  points: Triple[];
  ruptures: Float32Array;
  lift?: LiftStep;
  /** Of the raw curve and the lifted one. The curve of the real stream is the one in ink. */
  colours: readonly [string, string];
}

function triples(points: Float64Array): Triple[] {
  return Array.from(
    { length: points.length / 3 },
    (_, index) => [...points.subarray(3 * index, 3 * index + 3)] as Triple,
  );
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
  { points, ruptures, lift, colours }: Gain,
  viewport: Viewport,
  height: number,
  showRaw: boolean,
) {
  shade(context, ruptures, "rupture", 0, height, (share) => 0.09 * share);
  const done = points.filter(([position]) => position <= (lift?.position ?? Infinity));
  const candidates = lift?.candidates ?? [];
  const values = [
    ...done.map((point) => point[2]),
    ...(showRaw ? points.map((point) => point[1]) : []),
    ...candidates
      .flatMap((corners) =>
        corners.filter(
          ([position], index) =>
            position <= viewport.to && (corners[index + 1]?.[0] ?? Infinity) >= viewport.from,
        ),
      )
      .map(([, gain]) => gain),
  ];
  const [x, y] = [xScale(viewport), valueAxis(context, extent(values), viewport.pixels, height)];
  const raw = showRaw ? points.map(([position, gain]): [number, number] => [x(position), y(gain)]) : [];
  for (const corners of candidates)
    line(
      context,
      corners.map(([position, gain]) => [x(position), y(gain)]),
      "series-4",
      1.2,
    );
  const lifted = done.map(([position, , gain]): [number, number] => [x(position), y(gain)]);
  // Where the two curves coincide, the one in ink shows.
  for (const name of ["faint", "ink"]) line(context, name === colours[0] ? raw : lifted, name, 1.8);
  clipToRuptures(context, ruptures, height);
  line(context, lifted, "rupture", 2.6);
}

function figures({ points }: Gain): Figures {
  return [
    ["Bases coded", "Raw gain", "Lifted gain"],
    points.filter(([position]) => Number.isInteger(position)),
  ];
}

const LIFTING_KEYS: Key[] = [
  ["faint", "raw curve", "line"],
  ["ink", "best so far", "line"],
  ["rupture", "ruptures so far", "line"],
  ["series-4", "potential ruptures", "line"],
];

/** With `lift`, it shows TurboOptLift part of the way through. */
export function GainTrack({ engine, lift }: { engine: Engine; lift?: LiftStep }) {
  const lifting = useLatest(() => engine.ask((api) => api.lifting()), engine, []);
  if (!lifting) return <p class="lifting muted">Lifting the curve…</p>;
  const { ruptures_written: written, raw_gain, lifted_gain, ruptures } = lifting;
  const [raw, lifted] = [`${bits(raw_gain)} bits`, `${bits(lifted_gain)} bits`];
  const showRaw = state.value.curve !== "lifted";
  const colours = written || lift ? (["faint", "ink"] as const) : (["ink", "faint"] as const);
  const keys: Key[] = [
    [colours[0], `${written ? "without ruptures" : "as coded"}: ${raw}`, "line"],
    [colours[1], `${written ? "lifted, as coded" : "if ruptures were allowed"}: ${lifted}`, "line"],
    ["rupture", counted(ruptures, "rupture"), "line"],
  ];
  return (
    <Track
      title="Bits saved so far"
      label={`Gain curve. It ends at ${raw}, and ${counted(ruptures, "rupture")} ${written ? "lift" : "would lift"} that to ${lifted}.`}
      height={lift ? 280 : 180}
      keys={(lift ? LIFTING_KEYS : keys).slice(showRaw ? 0 : 1)}
      tools={
        <label class="inline">
          <input
            type="checkbox"
            checked={!showRaw}
            onChange={() => update({ curve: showRaw ? "lifted" : undefined })}
          />{" "}
          lifted only
        </label>
      }
      load={async (viewport) => {
        const gain = await engine.ask((api) => (lift ? api.lifted(viewport) : api.gain(viewport)));
        return { ...gain, points: triples(gain.points), lift, colours };
      }}
      inputs={[showRaw, lift, written]}
      draw={(context, gain, viewport, height) => draw(context, gain, viewport, height, showRaw)}
      figures={figures}
    />
  );
}
