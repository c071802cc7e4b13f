// Shows the states of a codec's model along the sequence, such as the most likely reading frame.

import { pixelFigures, pixelRow } from "../../plots/pixels";
import { clipToPlot, GUTTER, shade, xScale } from "../../plots/scale";
import type { RunScene } from "../../results/scene";
import type { Panel } from "../panel";
import { Plot } from "../plot";
import { titled } from "./copies";

/** The first state is the default one, so it gets grey, which is the last colour of the series. */
const colourOf = (state: number) => `series-${(state + 6) % 7}`;

function Body({ scene }: { scene: RunScene }) {
  const { engine, outcome, summary } = scene.run;
  const [title = "", names = []] = outcome.tracks[0] ?? [];
  return (
    <Plot
      title={titled(title, scene)}
      axis={scene.axis}
      label={`${title}: how likely each state is along the sequence`}
      keys={names.map((name, state) => [colourOf(state), name])}
      owner={scene.all}
      load={async (viewport) => {
        const weights = await engine.ask((api) => api.states(viewport, 0));
        return names.map((_, state) => pixelRow(weights, state, viewport));
      }}
      draw={(pen, rows, viewport, height) => {
        const lane = (height - 3) / rows.length;
        clipToPlot(pen, Math.min(viewport.pixels, xScale(viewport)(summary.bases) - GUTTER), height);
        for (const [state, row] of rows.entries())
          shade(pen, row, colourOf(state), state * lane, lane - 1, (share) => share);
      }}
      figures={(rows, viewport) => pixelFigures(viewport, names, rows)}
    />
  );
}

export const states: Panel<RunScene> = {
  id: "states",
  name: "The model’s guess",
  reading:
    "Each lane is one state of the model, and is darker where that state is more likely. A long bar in one reading frame is probably a gene. A blank is a long copy, where the model did not run.",
  isOnAxis: true,
  room: (_, isNarrow) => ({ least: isNarrow ? 125 : 88, grow: 0.4 }),
  lacks: ({ run }) =>
    run.outcome.tracks.length === 0 && "This algorithm makes no guesses about the sequence.",
  Body,
};
