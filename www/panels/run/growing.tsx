// The curve and the profile of a run that is still encoding. They grow from left to right.

import type { ReadonlySignal } from "@preact/signals";
import { useRef } from "preact/hooks";
import type { Stage } from "../../engine/client";
import type { Growing } from "../../engine/types";
import { Canvas } from "../../plots/canvas";
import type { Pen } from "../../plots/pen";
import { extent, GUTTER, level, line, RIGHT_MARGIN, valueAxis, xScale } from "../../plots/scale";
import { colour } from "../../ui/colour";
import { count } from "../../ui/format";
import { useRoom } from "../../ui/size";
import { Frame } from "../frame";
import type { Panel } from "../panel";

type Scene = ReadonlySignal<Stage>;
type Draw = (pen: Pen, growing: Growing, pixels: number, height: number) => void;

const AXIS_HEIGHT = 20;

function drawLine(pen: Pen, { bases, step }: Growing, pixels: number, heights: number[], name: string) {
  const x = xScale({ from: 0, to: bases, pixels });
  const points = heights.map((y, index): [number, number] => [x(index * step), y]);
  line(pen, points, name);
}

const drawGain: Draw = (pen, growing, pixels, height) => {
  // The scale is estimated for the finished curve, so that the line is seen to rise.
  const expected = ((growing.gains.at(-1) ?? 0) * growing.bases) / growing.coded;
  const y = valueAxis(pen, extent([...growing.gains, expected]), pixels, height);
  drawLine(pen, growing, pixels, growing.gains.map(y), "ink");
};

const drawProfile: Draw = (pen, growing, pixels, height) => {
  const { costs, plain_bits: plain } = growing;
  const y = valueAxis(pen, extent(costs, plain - 0.1, plain + 0.05), pixels, height);
  level(pen, y(plain), pixels);
  drawLine(pen, growing, pixels, costs.map(y), "accent");
};

function drawAxis(pen: Pen, { bases, coded }: Growing, pixels: number, height: number) {
  pen.fillStyle = colour("muted");
  pen.textAlign = "right";
  pen.fillText(`${count(coded)} of ${count(bases)} coded`, GUTTER + pixels, height - AXIS_HEIGHT / 2);
}

function GrowingPlot({ scene, draw, label }: { scene: Scene; draw: Draw; label: string }) {
  const element = useRef<HTMLDivElement>(null);
  const { width, height } = useRoom(element);
  const { growing } = scene.value;
  const pixels = width - GUTTER - RIGHT_MARGIN;
  const drawAll = (pen: Pen) => {
    if (!growing) return;
    drawAxis(pen, growing, pixels, height);
    draw(pen, growing, pixels, height - AXIS_HEIGHT);
  };
  return (
    <Frame>
      <div ref={element} class="fills">
        <Canvas {...{ width, height, label }} draw={drawAll} inputs={[growing]} />
      </div>
    </Frame>
  );
}

export const GROWING_PANELS: Panel<Scene>[] = [
  {
    id: "growing-gain",
    name: "Bits saved so far",
    reading: "The curve rises where the algorithm saves bits. It can be zoomed once the run has ended.",
    room: () => ({ least: 130, grow: 3 }),
    Body: ({ scene }) => <GrowingPlot scene={scene} draw={drawGain} label="The unfinished curve" />,
  },
  {
    id: "growing-profile",
    name: "Cost of a base so far",
    reading: "A dip is a stretch that the algorithm could predict.",
    room: () => ({ least: 110, grow: 2 }),
    Body: ({ scene }) => <GrowingPlot scene={scene} draw={drawProfile} label="The unfinished profile" />,
  },
];
