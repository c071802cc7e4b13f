// The information profile, and a codec's own view of the sequence.

import type { Engine } from "../engine/client";
import type { Viewport } from "../engine/types";
import { state, update } from "../state/address";
import { download, stem } from "../ui/download";
import { counted } from "../ui/format";
import { colour } from "../ui/theme";
import { extent, GUTTER, level, line, roundStep, shade, valueAxis } from "./scale";
import { pixelFigures, pixelRow, Track } from "./track";

const SMOOTHINGS = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000, 10_000, 20_000, 50_000, 100_000];

function draw(
  context: CanvasRenderingContext2D,
  profile: Float32Array,
  { pixels }: Viewport,
  height: number,
  plain: number,
) {
  const y = valueAxis(context, extent(profile, plain - 0.1, plain + 0.05), pixels, height);
  const points = Array.from(profile, (bits, pixel): [number, number] => [GUTTER + pixel + 0.5, y(bits)]);
  line(context, points, "accent", 1.2);
  context.lineTo(GUTTER + pixels, y(plain));
  context.lineTo(GUTTER, y(plain));
  context.fillStyle = colour("accent");
  context.globalAlpha = 0.13;
  context.fill();
  context.globalAlpha = 1;
  level(context, y(plain), pixels);
}

export function ProfileTrack({
  engine,
  length,
  plainBits,
}: {
  engine: Engine;
  length: number;
  plainBits: number;
}) {
  const smoothing = Number(state.value.smooth ?? Math.min(1000, roundStep(Math.max(1, length / 400))));
  const choices = SMOOTHINGS.filter((width) => width <= Math.max(smoothing, length / 2));
  const save = async () =>
    download(await engine.ask((api) => api.bedgraph(smoothing)), `${stem(state.value.source.name)}.bedgraph`);
  return (
    <Track
      title="Bits per base"
      label="The cost of each base along the sequence"
      height={84}
      keys={[
        ["accent", `mean over ${counted(smoothing, "base")}`, "line"],
        ["muted", "uncompressed, dashed", "line"],
      ]}
      tools={
        <span class="inline">
          <label class="inline">
            smoothing
            <input
              type="range"
              min={0}
              max={choices.length - 1}
              value={choices.findLastIndex((width) => width <= smoothing)}
              aria-valuetext={counted(smoothing, "base")}
              onInput={(event) =>
                update({ smooth: String(choices[event.currentTarget.valueAsNumber]) }, "smooth")
              }
            />
          </label>
          <button type="button" class="link" onClick={save}>
            bedGraph
          </button>
        </span>
      }
      load={(viewport) => engine.ask((api) => api.profile(viewport, smoothing))}
      inputs={[smoothing]}
      draw={(context, profile, viewport, height) => draw(context, profile, viewport, height, plainBits)}
      figures={(profile, viewport) => pixelFigures(viewport, ["Bits per base"], [profile])}
    />
  );
}

const LANE = 7;

/** A lane for each state, as dark as the codec believes in it. */
export function StatesTrack({
  engine,
  index,
  title,
  states,
}: {
  engine: Engine;
  index: number;
  title: string;
  states: string[];
}) {
  const colourOf = (state: number) => `series-${(state + 6) % 7}`;
  return (
    <Track
      title={title}
      label={`${title}: how likely each state is along the sequence`}
      height={states.length * LANE + 4}
      keys={states.map((name, state) => [colourOf(state), name])}
      load={(viewport) => engine.ask((api) => api.states(viewport, index))}
      draw={(context, weights, viewport) => {
        for (const state of states.keys())
          shade(
            context,
            pixelRow(weights, state, viewport),
            colourOf(state),
            state * LANE,
            LANE - 1,
            (share) => share,
          );
      }}
      figures={(weights, viewport) =>
        pixelFigures(
          viewport,
          states,
          states.map((_, state) => pixelRow(weights, state, viewport)),
        )
      }
    />
  );
}
