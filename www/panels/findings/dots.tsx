// The dot plot of a sequence against itself.

import { useRef, useState } from "preact/hooks";
import type { Tick, Viewport } from "../../engine/types";
import type { Key, Pen } from "../../plots/pen";
import { clipToPlot, line, linear, type Scale, xScale } from "../../plots/scale";
import { drawSquare, type SquareAxis, sizeAround } from "../../plots/square";
import { sequenceName } from "../../state/names";
import type { Opened } from "../../state/open";
import { colour } from "../../ui/colour";
import { Item } from "../../ui/menu";
import { useRoom } from "../../ui/size";
import type { Figures } from "../../ui/table";
import { SQUARE_PICTURE_SIDE } from "../pictures";
import { Plot } from "../plot";
import { drawUpTicks, TICK_PIXELS } from "../run/map";
import { type BodyProps, useSurveyed, Waiting } from "./parts";

/** Each colour is used from this identity upwards. */
const IDENTITIES: [least: number, ...Key][] = [
  [0.98, "ink", "98% identical"],
  [0.9, "series-0", "90%"],
  [0.8, "series-4", "80%"],
  [0, "series-3", "less"],
];
const KEYS: Key[] = [...IDENTITIES.map(([, ...key]) => key), ["tandem", "tandem repeat"]];
/** The engine gives five numbers for each dot: column, row, identity, length and strand. */
const FIELDS = 5;
/** A repeat is drawn faintly if this many copies of it would fit in one pixel. */
const SPECK = 10;

interface Dotted {
  dots: Float32Array;
  /** This is the length of the tandem repeat at each pixel. */
  arrays: Float32Array;
  ticks: Tick[];
  up: Viewport;
  isSplit: boolean;
}

/** In a genome every repeat is shorter than a pixel, so longer repeats get larger marks. */
const sizeOf = (length: number, perPixel: number) =>
  length > 8 * perPixel ? 2 : Math.max(1.5, Math.min(6, 1.5 + Math.log2(length / 200)));

function* dotsOf({ dots }: Dotted) {
  for (let at = dots.length - FIELDS; at >= 0; at -= FIELDS) {
    const [column = 0, row = 0, identity = 0, length = 0, inverted = 0] = dots.subarray(at, at + FIELDS);
    yield { column, row, identity, length, inverted };
  }
}

function label(pen: Pen, text: string, left: number, middle: number) {
  pen.fillStyle = colour("surface");
  pen.fillRect(left - 3, middle - 8, pen.measureText(text).width + 6, 16);
  pen.fillStyle = colour("muted");
  pen.textAlign = "left";
  pen.fillText(text, left, middle);
}

function draw(pen: Pen, data: Dotted, viewport: Viewport, height: number) {
  const y = linear(data.up.from, data.up.to, height - 4, 4);
  drawUpTicks(pen, data.ticks, y, viewport.pixels);
  clipToPlot(pen, viewport.pixels, height);
  drawDots(pen, data, viewport, xScale(viewport), y);
}

function drawDots(pen: Pen, data: Dotted, viewport: Viewport, x: Scale, y: Scale) {
  const { up, arrays } = data;
  const left = x(viewport.from);
  const perPixel = (viewport.to - viewport.from) / viewport.pixels;
  const diagonal = [viewport.from, viewport.to].map((base): [number, number] => [x(base), y(base)]);
  line(pen, diagonal, "border", 1);
  const square = (across: number, base: number, size: number) =>
    pen.fillRect(left + across + (1 - size) / 2, y(base) - size / 2, size, size);
  const colours = IDENTITIES.map(([, name]) => colour(name));
  for (const { column, row, identity, length } of dotsOf(data)) {
    pen.fillStyle = colours[IDENTITIES.findIndex(([least]) => identity >= least)] ?? "";
    pen.globalAlpha = length < perPixel / SPECK ? 0.35 : 1;
    square(column, up.from + ((row + 0.5) / up.pixels) * (up.to - up.from), sizeOf(length, perPixel));
  }
  pen.globalAlpha = 1;
  pen.fillStyle = colour("tandem");
  for (const [pixel, length] of arrays.entries())
    if (length > 0) square(pixel, viewport.from + (pixel + 0.5) * perPixel, 2 + sizeOf(length, perPixel));
  if (!data.isSplit) return;
  label(pen, "same strand", left + 6, y(up.to) + 12);
  label(pen, "inverted", left + viewport.pixels - 6 - pen.measureText("inverted").width, y(up.from) - 12);
}

function figures(data: Dotted, across: Viewport): Figures {
  const base = ({ from, to, pixels }: Viewport, cell: number) =>
    Math.floor(from + ((cell + 0.5) / pixels) * (to - from)) + 1;
  const rows = Array.from(dotsOf(data), ({ column, row, identity, length, inverted }) => [
    base(across, column),
    base(data.up, row),
    inverted ? "inverted" : "same",
    100 * identity,
    length,
  ]);
  return [["Base along", "Base up", "Strand", "Identity, %", "Length of the repeat"], rows.reverse()];
}

export function Dots({ scene }: BodyProps) {
  const opened = useSurveyed(scene);
  const [isAgainstWhole, setAgainstWhole] = useState(false);
  const element = useRef<HTMLDivElement>(null);
  const { height } = useRoom(element);
  const load = async (opened: Opened, across: Viewport, pixels = height): Promise<Dotted> => {
    const up = { ...(isAgainstWhole ? { from: 0, to: opened.summary.bases } : across), pixels };
    const isSplit = up.from === across.from && up.to === across.to;
    const ticks = await opened.engine.ask((api) => api.ticks("sequence", { ...up, pixels: TICK_PIXELS }));
    return { ...(await opened.engine.ask((api) => api.dots(across, up, isSplit))), ticks, up, isSplit };
  };
  const picture = async (opened: Opened, shown: Viewport) => {
    const across = { ...shown, pixels: SQUARE_PICTURE_SIDE };
    const data = await load(opened, across, SQUARE_PICTURE_SIDE);
    const title = sequenceName(scene.run.setup);
    const { records, record_count: recordCount } = opened.summary;
    const named = records.map(({ name, first_base: start, bases: length }) => ({ name, start, length }));
    // For one record the axis shows its positions. For several, it counts the bases of all records in a row.
    const first = recordCount > 1 ? 0 : (await opened.engine.ask((api) => api.place(0))).position - 1;
    const axisOf = ({ from, to }: Viewport): SquareAxis => ({
      title,
      from: first + from,
      to: first + to,
      records: recordCount > 1 && recordCount === named.length ? named : undefined,
    });
    const drawn = (pen: Pen) => {
      const [x, y] = drawSquare(pen, axisOf(across), axisOf(data.up), SQUARE_PICTURE_SIDE);
      drawDots(
        pen,
        data,
        across,
        (base) => x(first + base),
        (base) => y(first + base),
      );
    };
    return {
      title: "Dot plot",
      caption: `${title} against itself`,
      keys: KEYS,
      ...sizeAround(SQUARE_PICTURE_SIDE),
      draw: drawn,
    };
  };
  return (
    <div ref={element} style={{ height: "100%" }}>
      {opened ? (
        <Plot
          axis={scene.axis}
          label="A dot plot of the sequence against itself"
          keys={KEYS}
          menu={
            <Item
              isOn={isAgainstWhole}
              about="Shows where else what is in view occurs."
              action={() => setAgainstWhole(!isAgainstWhole)}
            >
              Against the whole sequence
            </Item>
          }
          owner={opened}
          load={(across) => load(opened, across)}
          inputs={[isAgainstWhole, height]}
          draw={draw}
          isSquare
          picture={(shown) => picture(opened, shown)}
          figures={figures}
        />
      ) : (
        <Waiting job={scene.survey.job} />
      )}
    </div>
  );
}
