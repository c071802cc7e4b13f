// A panel that plots something along the sequence. All plots on one axis zoom and pan together.

import { useMemo, useRef, useState } from "preact/hooks";
import type { Span, Tick, Viewport } from "../engine/types";
import { Canvas } from "../plots/canvas";
import { useGestures } from "../plots/gestures";
import { Legend } from "../plots/legend";
import type { Key, Pen } from "../plots/pen";
import type { Picture } from "../plots/picture";
import { GUTTER, RIGHT_MARGIN, xScale } from "../plots/scale";
import { axisHeight, drawTicks } from "../plots/ticks";
import { setZoom, zoomOf } from "../plots/zoom";
import type { Axis } from "../results/axis";
import { chooseRegion } from "../results/region";
import { attempt } from "../state/faults";
import { unit } from "../state/magnification";
import { calloutMarks, type Mark } from "../state/marks";
import { useLatest } from "../ui/latest";
import { Item } from "../ui/menu";
import { useRoom } from "../ui/size";
import { type Figures, Table, tableOf } from "../ui/table";
import { CsvItem, Frame, type FrameProps, useSlot } from "./frame";
import { LEAST_PICTURE_WIDTH, PictureItems } from "./pictures";

interface Props<Data> extends Omit<FrameProps, "legend" | "children"> {
  axis: Axis;
  /** This describes the plot for screen readers. */
  label: string;
  keys?: Key[];
  load(viewport: Viewport): Promise<Data>;
  /** This object holds the workers that `load` uses, if it uses more than the worker of the axis. */
  owner?: object;
  /** These are the dependencies of `load` and `draw`, besides the viewport. */
  inputs?: unknown[];
  draw(pen: Pen, data: Data, viewport: Viewport, height: number): void;
  /** If this is true, the plot is no wider than it is high. */
  isSquare?: boolean;
  /** If this is given, it is saved instead of the plot on screen. */
  picture?(viewport: Viewport): Promise<Picture>;
}

/**
 * The source of a plot's table and CSV file. They cover everything in view, even what is too small to draw.
 */
type Tabled<Data> =
  /** This makes the table from the plot's data, loaded with one pixel for each base. */
  | { figures(data: Data, viewport: Viewport): Figures; rows?: undefined }
  /** This loads a separate list, for a plot that shows items and not values along the axis. */
  | { rows(viewport: Viewport): Promise<Figures>; figures?: undefined };

/** With more bases than this in view, each row covers several bases, and an extra column says how many. */
const MOST_ROWS = 250_000;

async function figuresOf<Data>(props: Props<Data> & Tabled<Data>, viewport: Viewport): Promise<Figures> {
  if (props.rows) return props.rows(viewport);
  const from = Math.floor(viewport.from);
  const bases = Math.ceil(viewport.to) - Math.floor(viewport.from);
  const fine = { from, to: from + bases, pixels: Math.min(bases, MOST_ROWS) };
  const [titles, rows] = props.figures(await props.load(fine), fine);
  if (bases <= MOST_ROWS) return [titles, rows];
  const resolution = Math.round((10 * bases) / MOST_ROWS) / 10;
  return [[...titles, "Resolution in bases"], rows.map((row) => [...row, resolution])];
}

interface Loaded<Data> {
  data: Data;
  ticks: Tick[];
  viewport: Viewport;
}

function Marks({ marks, viewport, height }: { marks: Mark[]; viewport: Viewport; height: number }) {
  const x = (position: number) => unit.value * xScale(viewport)(position);
  return marks
    .filter(({ span }) => span.end >= viewport.from && span.start <= viewport.to)
    .map(({ span, role, number }) => {
      const left = x(Math.max(viewport.from, span.start));
      const right = x(Math.min(viewport.to, span.end));
      const style = { left: `${left}px`, width: `${right - left}px`, height: `${height * unit.value}px` };
      return (
        <div key={role + number} class={`mark ${role}`} style={style}>
          {number && <span class="badge">{number}</span>}
        </div>
      );
    });
}

export function Plot<Data>(props: Props<Data> & Tabled<Data>) {
  const { axis, label, keys = [], load, inputs = [], draw } = props;
  const { opened, isOfPart } = axis;
  const { engine, summary } = opened;
  const slot = useSlot();
  const title = props.title ?? slot.name;
  const element = useRef<HTMLDivElement>(null);
  const { width: room, height } = useRoom(element);
  const heightOfAxis = axisHeight(summary.record_count);
  const plotHeight = height - (slot.closesAxis ? heightOfAxis : 0);
  const width = props.isSquare ? Math.min(room, Math.floor(plotHeight) + GUTTER + RIGHT_MARGIN) : room;
  const [asTable, setAsTable] = useState(false);

  const length = summary.bases;
  const zoomKey = isOfPart ? "detail-zoom" : "zoom";
  const [from, to] = zoomOf(zoomKey, length);
  const viewportOf = (across: number) => ({ from, to, pixels: Math.max(0, across - GUTTER - RIGHT_MARGIN) });
  const viewport = useMemo(() => viewportOf(width), [from, to, width]);
  const isWhole = to - from >= length;

  const loadAll = async (view: Viewport): Promise<Loaded<Data>> => {
    const ticks = engine.ask((api) => api.ticks(isOfPart ? "part" : "sequence", view));
    const both = await Promise.all([load(view), ticks]);
    return { data: both[0], ticks: both[1], viewport: view };
  };
  const loaded = useLatest(
    () => (viewport.pixels > 0 ? loadAll(viewport) : undefined),
    props.owner ?? engine,
    [viewport, opened.summary, ...inputs],
  );
  const drawAll = (pen: Pen, { data, ticks, viewport: view }: Loaded<Data>, tall: number) => {
    pen.save();
    draw(pen, data, view, tall);
    pen.restore();
    pen.translate(0, tall);
    drawTicks(pen, ticks, view);
  };

  const onMark = isOfPart ? undefined : (span: Span) => attempt(() => chooseRegion(opened, span));
  const { events, marked, zoom, reset } = useGestures(viewport, length, {
    onZoom: (start, end) => setZoom(zoomKey, length, start, end),
    onHover: axis.onHover,
    onPick: axis.onPick,
    onMark,
    axisTop: plotHeight,
  });

  const loadTable = async () => tableOf(title, await figuresOf(props, viewport));
  const table = useLatest(() => (asTable ? loadTable() : undefined), props.owner ?? engine, [
    asTable,
    loaded,
  ]);
  const picture = async () => {
    if (props.picture) return props.picture(viewport);
    const across = Math.max(width, LEAST_PICTURE_WIDTH);
    const whole = await loadAll(viewportOf(across));
    const drawn = (pen: Pen) => drawAll(pen, whole, plotHeight);
    return {
      title,
      caption: axis.caption,
      keys,
      width: across,
      height: plotHeight + heightOfAxis,
      draw: drawn,
    };
  };
  const tools = (
    <>
      {props.tools}
      {slot.opensAxis && (
        <span class="zooming">
          {!isWhole && (
            <button type="button" onClick={reset}>
              Whole
            </button>
          )}
          <button
            type="button"
            class="quiet"
            aria-label="Zoom out"
            disabled={isWhole}
            onClick={() => zoom(2.5)}
          >
            −
          </button>
          <button type="button" class="quiet" aria-label="Zoom in" onClick={() => zoom(0.4)}>
            +
          </button>
        </span>
      )}
    </>
  );
  const menu = (
    <>
      {props.menu}
      {onMark && !isWhole && (
        <Item action={() => onMark({ start: Math.round(from), end: Math.round(to) })}>
          Analyse only what is in view
        </Item>
      )}
      <Item isOn={asTable} action={() => setAsTable(!asTable)}>
        Show as a table
      </Item>
      <PictureItems picture={picture} />
      <CsvItem table={loadTable} />
    </>
  );
  return (
    <Frame {...{ title, tools, menu }} legend={<Legend keys={keys} />} below={props.below}>
      <div ref={element} class="fills">
        {asTable && table ? (
          <Table {...table} />
        ) : (
          <div
            {...events}
            class="plot"
            role="application"
            // biome-ignore lint/a11y/noNoninteractiveTabindex: the plots are zoomed and panned by keyboard
            tabIndex={0}
            aria-label={`${title}. Arrow keys pan, plus and minus zoom, Home shows the whole, Enter picks the middle.`}
          >
            <Canvas
              {...{ width, height, label }}
              draw={(pen) => loaded && drawAll(pen, loaded, plotHeight)}
              inputs={[loaded, plotHeight]}
            />
            <Marks
              marks={
                marked
                  ? [{ span: marked, role: "phrase" }]
                  : [...(isOfPart ? [] : calloutMarks()), ...(axis.marks ?? [])]
              }
              viewport={viewport}
              height={plotHeight}
            />
          </div>
        )}
      </div>
    </Frame>
  );
}
