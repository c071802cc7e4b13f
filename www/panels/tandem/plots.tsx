// Plots the positions of the tandem repeats, and the rupture curve around the selected one.

import { drawBars, THRESHOLD } from "../../plots/bars";
import { pixelFigures } from "../../plots/pixels";
import type { TandemScene } from "../../results/tandems";
import { unlessCovered } from "../../state/covers";
import { count, inBits } from "../../ui/format";
import type { Panel } from "../panel";
import { Plot } from "../plot";
import { GainPlot } from "../run/gain";
import { lacksRepeats } from "./table";

export const places: Panel<TandemScene> = {
  id: "places",
  name: "Where they are",
  reading: "Each bar marks a tandem repeat. Its height is the repeat’s gain in bits.",
  isOnAxis: true,
  room: (_, isNarrow) => ({ least: isNarrow ? 115 : 95, grow: 0.5 }),
  Body: ({
    scene: {
      axis,
      found: { engine, threshold },
    },
  }) => (
    <Plot
      axis={axis}
      label="The gain of each tandem repeat along the sequence"
      keys={[["tandem", "gain, in bits"], ...(threshold === undefined ? [] : [THRESHOLD])]}
      load={(viewport) => engine.ask((api) => api.tandemGains(viewport))}
      draw={(pen, gains, viewport, height) => drawBars(pen, gains, viewport, height, "tandem", threshold)}
      figures={(gains, viewport) => pixelFigures(viewport, ["Gain"], [gains])}
    />
  ),
};

export const lacksSelection = (scene: TandemScene) =>
  lacksRepeats(scene) || (!scene.selected && "No repeat is selected.");

export const closeUp: Panel<TandemScene> = {
  id: "gain",
  name: "Rupture curve",
  reading:
    "The gain curve of the selected repeat’s motif. It climbs along the repeat, and ruptures cover the rest.",
  room: (_, isNarrow) => ({ least: isNarrow ? 250 : 220, grow: 2, isHalf: true }),
  lacks: lacksSelection,
  Body({ scene: { closeUp: part, axis } }) {
    if (!part) return null;
    const { index, repeat } = part.extra.row;
    return (
      <GainPlot
        key={index}
        title={`${part.outcome.ruptures_written ? "Rupture curve" : "DNACompress’s gain"} around ${count(repeat.start)}–${count(repeat.end)}`}
        coded={part}
        below={
          <p class="readout muted">
            The table’s {unlessCovered("finding", inBits(repeat.gain))} count only the repeat. This curve also
            counts the cost of its ruptures.
          </p>
        }
        axis={{ opened: part, caption: `${axis.caption}, motif ${repeat.motif}`, isOfPart: true }}
      />
    );
  },
};
