// The dot plot of a sequence against its reference.

import { useRef, useState } from "preact/hooks";
import type { PairPlot, Segment, Stroke } from "../../engine/types";
import { Canvas } from "../../plots/canvas";
import { Legend } from "../../plots/legend";
import { DASHES, type Key, type Pen } from "../../plots/pen";
import { line } from "../../plots/scale";
import { drawSquare, MARGINS, type SquareAxis, sideWithin, sizeAround } from "../../plots/square";
import { type Compared, chosenDifference } from "../../results/differences";
import { unit } from "../../state/magnification";
import { clamp } from "../../ui/clamp";
import { colour } from "../../ui/colour";
import { useLatest } from "../../ui/latest";
import { Item } from "../../ui/menu";
import { useRoom } from "../../ui/size";
import { Frame } from "../frame";
import { PictureItems, SQUARE_PICTURE_SIDE } from "../pictures";
import { WhenCompared } from "./compared";

const KEYS: Key[] = [
  ["copy", "same strand", "line"],
  ["reverse", "opposite", "line"],
  ["faint", "further copy", "line"],
];
/** A drag that is shorter than this counts as a click. */
const LEAST_DRAG = 6;
/**
 * An axis shows at least `FEWEST_BASES`. A zoom to a difference shows `AROUND_DIFFERENCE` bases on each side.
 */
const FEWEST_BASES = 50;
const AROUND_DIFFERENCE = 10_000;

type Point = [x: number, y: number];
type Window = [across: [number, number], up: [number, number]];

function axisOf(title: string, records: Segment[], range?: [number, number]): SquareAxis {
  const last = records.at(-1);
  const [from, to] = range ?? [0, last ? last.start + last.length : 1];
  return { title, from, to, records: records.length > 1 ? records : undefined };
}

const colourOf = ({ across, up, is_copy }: Stroke) =>
  is_copy ? "faint" : across[0] < across[1] === up[0] < up[1] ? "copy" : "reverse";

function draw(
  pen: Pen,
  plot: PairPlot,
  [across, up]: SquareAxis[],
  side: number,
  mark?: PairPlot["marks"][number],
) {
  if (!across || !up) return;
  const [x, y] = drawSquare(pen, across, up, side);
  pen.lineCap = "round";
  for (const isCopy of [true, false]) {
    for (const stroke of plot.strokes.filter(({ is_copy }) => is_copy === isCopy)) {
      const start: Point = [x(stroke.across[0]), y(stroke.up[0])];
      // The line is made slightly longer, because a line of zero length is not drawn and most copies are very
      // short.
      line(pen, [start, [x(stroke.across[1]) + 0.1, y(stroke.up[1])]], colourOf(stroke), isCopy ? 3 : 2.5);
    }
  }
  const [markAcross, markUp] = mark ?? [];
  pen.lineCap = "butt";
  pen.setLineDash(DASHES);
  if (typeof markAcross === "number")
    line(
      pen,
      [
        [x(markAcross), y(up.from)],
        [x(markAcross), y(up.to)],
      ],
      "ink",
      1,
    );
  if (typeof markUp === "number")
    line(
      pen,
      [
        [x(across.from), y(markUp)],
        [x(across.to), y(markUp)],
      ],
      "ink",
      1,
    );
  pen.setLineDash([]);
}

function Body({ compared: { engine, names, sentence } }: { compared: Compared }) {
  const element = useRef<HTMLDivElement>(null);
  const room = useRoom(element);
  const plot = useLatest(() => engine.ask((api) => api.pairPlot()), engine, []);
  const [enlarged, setEnlarged] = useState<Window>();
  const [drag, setDrag] = useState<[Point, Point]>();
  const side = sideWithin(room.width, room.height);
  const axes = plot
    ? [axisOf(names[1], plot.across, enlarged?.[0]), axisOf(names[0], plot.up, enlarged?.[1])]
    : [];
  const mark = plot?.marks[chosenDifference() ?? -1];

  const pointOf = ({ offsetX, offsetY }: MouseEvent): Point => [
    clamp(offsetX / unit.value - MARGINS.left, 0, side),
    clamp(offsetY / unit.value - MARGINS.top, 0, side),
  ];
  const enlarge = ([first, last]: [Point, Point]) => {
    const [across, up] = axes;
    if (!across || !up || Math.min(Math.abs(last[0] - first[0]), Math.abs(last[1] - first[1])) < LEAST_DRAG)
      return;
    const range = ({ from, to }: SquareAxis, ...pixels: number[]): [number, number] => {
      const bases = pixels.map((pixel) => from + ((to - from) * pixel) / side);
      return [Math.min(...bases), Math.max(...bases, Math.min(...bases) + FEWEST_BASES)];
    };
    setEnlarged([range(across, first[0], last[0]), range(up, side - first[1], side - last[1])]);
  };
  const enlargeMark = () => {
    const around = (position?: number | null): [number, number] => [
      Math.max(0, (position ?? 0) - AROUND_DIFFERENCE),
      (position ?? 0) + AROUND_DIFFERENCE,
    ];
    setEnlarged([around(mark?.[0]), around(mark?.[1])]);
  };
  const drawAll = (pen: Pen) => {
    if (plot) draw(pen, plot, axes, side, mark);
    if (!drag) return;
    const [[left, top], [right, bottom]] = drag;
    pen.fillStyle = colour("accent");
    pen.globalAlpha = 0.15;
    pen.fillRect(MARGINS.left + left, MARGINS.top + top, right - left, bottom - top);
  };
  const picture = () => ({
    title: `${names[0]} against ${names[1]}`,
    caption: sentence.replace(/, with .*/, "."),
    keys: KEYS,
    ...sizeAround(SQUARE_PICTURE_SIDE),
    draw: (pen: Pen) => plot && draw(pen, plot, axes, SQUARE_PICTURE_SIDE),
  });
  const menu = (
    <>
      {mark?.every((position) => typeof position === "number") && (
        <Item action={enlargeMark}>Enlarge the chosen difference</Item>
      )}
      <PictureItems picture={picture} />
    </>
  );
  const tools = enlarged && (
    <button type="button" onClick={() => setEnlarged(undefined)}>
      Whole
    </button>
  );
  return (
    <Frame title="Dot plot" legend={<Legend keys={KEYS} />} {...{ menu, tools }}>
      <div ref={element} class="fills pair-dots">
        <Canvas
          {...sizeAround(side)}
          label={`A dot plot of ${names[0]}, upwards, against ${names[1]}. Save the differences as PAF for its numbers.`}
          draw={drawAll}
          inputs={[plot, enlarged, mark, drag]}
          onPointerDown={(event) => {
            event.currentTarget.setPointerCapture(event.pointerId);
            setDrag([pointOf(event), pointOf(event)]);
          }}
          onPointerMove={(event) => drag && setDrag([drag[0], pointOf(event)])}
          onPointerUp={(event) => {
            if (drag) enlarge([drag[0], pointOf(event)]);
            setDrag(undefined);
          }}
          onPointerCancel={() => setDrag(undefined)}
        />
      </div>
    </Frame>
  );
}

export const PairDots = () => (
  <WhenCompared>{(compared) => <Body key={compared.sentence} compared={compared} />}</WhenCompared>
);
