// The information profile, which plots the cost of each base.

import type { Viewport } from "../../engine/types";
import type { Key, Pen } from "../../plots/pen";
import { pixelFigures } from "../../plots/pixels";
import { extent, GUTTER, level, line, roundStep, valueAxis, xScale } from "../../plots/scale";
import type { Contender, RunScene } from "../../results/scene";
import { state, update } from "../../state/address";
import { fileStem } from "../../state/names";
import { colour } from "../../ui/colour";
import { download } from "../../ui/download";
import { counted } from "../../ui/format";
import { Item } from "../../ui/menu";
import type { Panel } from "../panel";
import { Plot } from "../plot";
import { OnlyTotals } from "./gain";

const SMOOTHINGS = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000, 10_000, 20_000, 50_000, 100_000];

interface Profile {
  name: string;
  colour: string;
  bits: Float32Array;
}

function draw(pen: Pen, profiles: Profile[], { pixels }: Viewport, height: number, plain: number) {
  const all = profiles.flatMap(({ bits }) => [...bits]);
  const y = valueAxis(pen, extent(all, plain - 0.1, plain + 0.05), pixels, height);
  for (const { bits, colour: name } of profiles) {
    const points = Array.from(bits, (cost, pixel): [number, number] => [GUTTER + pixel + 0.5, y(cost)]);
    line(pen, points, name, 1.2);
    pen.lineTo(GUTTER + bits.length, y(plain));
    pen.lineTo(GUTTER, y(plain));
    pen.fillStyle = colour(name);
    pen.globalAlpha = 0.13 / profiles.length;
    pen.fill();
    pen.globalAlpha = 1;
  }
  level(pen, y(plain), pixels);
}

function Body({ scene: { run, all, axis } }: { scene: RunScene }) {
  const { bases: length, plain_bits: plain } = run.outcome.report;
  const smoothing = Number(state.value.smooth ?? Math.min(1000, roundStep(Math.max(1, length / 400))));
  const choices = SMOOTHINGS.filter((width) => width <= Math.max(smoothing, length / 2));
  const mean = `mean over ${counted(smoothing, "base")}`;
  const lines =
    all.length > 1
      ? all
      : all.map((contender) => ({ ...contender, name: "Bits per base", colour: "accent" }));
  const profileOf = async ({ engine, summary, name, colour }: Contender, viewport: Viewport) => {
    const bits = await engine.ask((api) => api.profile(viewport, smoothing));
    // A shorter sequence ends before the axis does.
    return {
      name,
      colour,
      bits: bits.subarray(0, Math.max(0, Math.round(xScale(viewport)(summary.bases) - GUTTER))),
    };
  };
  const save = async () =>
    download(await run.engine.ask((api) => api.bedgraph(smoothing)), `${fileStem(run.setup)}.bedgraph`);
  return (
    <Plot
      axis={axis}
      label="The cost of each base along the sequence"
      keys={[
        ...lines.map(({ colour, name }): Key => [colour, all.length > 1 ? `${name}, ${mean}` : mean, "line"]),
        ["muted", "uncompressed", "dashed"],
      ]}
      menu={
        <>
          <label class="setting">
            Smoothing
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
          <Item action={save}>Save as bedGraph</Item>
        </>
      }
      below={<OnlyTotals runs={all} />}
      owner={all}
      load={(viewport) => Promise.all(lines.map((contender) => profileOf(contender, viewport)))}
      inputs={[smoothing]}
      draw={(pen, profiles, viewport, height) => draw(pen, profiles, viewport, height, plain)}
      figures={(profiles, viewport) =>
        pixelFigures(
          viewport,
          profiles.map(({ name }) => name),
          profiles.map(({ bits }) => bits),
        )
      }
    />
  );
}

export const profile: Panel<RunScene> = {
  id: "profile",
  name: "Bits per base",
  reading:
    "What each base costs, averaged with its neighbours. A dip is a stretch that the algorithm could predict.",
  isOnAxis: true,
  room: (_, isNarrow) => ({ least: isNarrow ? 130 : 100, grow: 1.5 }),
  Body,
};
