import { drawBars, THRESHOLD } from "../../plots/bars";
import { pixelFigures } from "../../plots/pixels";
import { chosenCodec, type WindowScene } from "../../results/windows";
import type { Panel } from "../panel";
import { Plot } from "../plot";

export const savings: Panel<WindowScene> = {
  id: "savings",
  name: "Bits saved in each window",
  reading:
    "A bar goes up where a window saves bits, and down where it loses bits. A saving above the threshold is unlikely to be chance.",
  isOnAxis: true,
  room: (_, isNarrow) => ({ least: isNarrow ? 170 : 140, grow: 3 }),
  Body({
    scene: {
      axis,
      scanned: { engine, threshold },
    },
  }) {
    const codec = chosenCodec();
    return (
      <Plot
        axis={axis}
        label="The saving of each window, against the threshold"
        keys={[["copy", "significant"], ["border", "not significant"], THRESHOLD]}
        load={(viewport) => engine.ask((api) => api.savings(codec, viewport))}
        inputs={[codec]}
        draw={(pen, values, viewport, height) => drawBars(pen, values, viewport, height, "copy", threshold)}
        figures={(values, viewport) => pixelFigures(viewport, ["Saving"], [values])}
      />
    );
  },
};
