// The table of rates while its cells are still being computed.

import { useEffect, useRef, useState } from "preact/hooks";
import { Canvas } from "../../plots/canvas";
import { heatMap } from "../../plots/heatmap";
import type { Filling } from "../../results/study";
import { count } from "../../ui/format";
import { useRoom } from "../../ui/size";
import { Frame } from "../frame";
import type { Panel } from "../panel";

/** The table is redrawn only this often, because drawing slows the workers on a small machine. */
const DRAW_EVERY_MS = 250;

function Body({ scene: { names, rates } }: { scene: Filling }) {
  const element = useRef<HTMLDivElement>(null);
  const room = useRoom(element);
  const [known, setKnown] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => setKnown(rates.flat().filter(Number.isFinite).length), DRAW_EVERY_MS);
    return () => clearInterval(timer);
  }, [rates]);
  const heat = { names, order: [...names.keys()], values: rates, areRates: true };
  return (
    <Frame
      title={`Saved on the row, given the column: ${count(known)} of ${count(names.length ** 2)} so far`}
    >
      <div ref={element} class="fills heatmap">
        <Canvas
          {...room}
          label="The unfinished table"
          draw={(pen) => heatMap(heat, room).draw(pen)}
          inputs={[known]}
        />
      </div>
    </Frame>
  );
}

export const filling: Panel<Filling> = {
  id: "filling",
  name: "The pairs so far",
  reading:
    "Each sequence is compressed with every other one as its reference. The tree appears when every cell is known.",
  room: () => ({ least: 200, grow: 1 }),
  Body,
};
