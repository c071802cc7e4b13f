// Plots stacked on one axis along the sequence, which zoom and pan together.

import { type ComponentChildren, createContext } from "preact";
import { useContext, useMemo, useRef, useState } from "preact/hooks";
import type { Engine } from "../engine/client";
import { useLatest } from "../engine/latest";
import type { Span, Viewport } from "../engine/types";
import { state, update } from "../state/address";
import type { Cell } from "../ui/csv";
import { Table } from "../ui/table";
import { useWidth } from "../ui/width";
import { Canvas } from "./canvas";
import { Figure, type Key, Legend } from "./figure";
import { type Handlers, useGestures } from "./gestures";
import { clamp, GUTTER, RIGHT_MARGIN, xScale } from "./scale";
import { drawTicks } from "./ticks";

const Shared = createContext<{ engine: Engine; viewport: Viewport; asTables: boolean } | undefined>(
  undefined,
);

/** A span shown across all tracks. */
export interface Mark {
  span: Span;
  role: "phrase" | "source";
}

/** The `zoom` setting that shows a span with some room around it. */
export function zoomAround({ start, end }: Span, length: number): string {
  const room = Math.max(10, Math.round((end - start) / 2));
  return `${Math.max(0, start - room) + 1}-${Math.min(length, end + room)}`;
}

/** The link holds whole bases; a gesture in progress keeps its fractions here. */
function useZoom(length: number): [from: number, to: number, set: Handlers["onZoom"]] {
  const [exact, setExact] = useState<{ zoom?: string; from: number; to: number }>();
  const { zoom } = state.value;
  const set = (from: number, to: number) => {
    const rounded = to - from >= length ? undefined : `${Math.round(from) + 1}-${Math.round(to)}`;
    setExact({ zoom: rounded, from, to });
    update({ zoom: rounded }, "zoom");
  };
  if (zoom && exact?.zoom === zoom && exact.to <= length) return [exact.from, exact.to, set];
  const [first = 1, last = length] = zoom?.split("-").map(Number) ?? [];
  const to = clamp(last, 1, length);
  return [clamp(first - 1, 0, to - 1), to, set];
}

interface Props extends Pick<Handlers, "onHover" | "onPick"> {
  title: string;
  engine: Engine;
  length: number;
  marks?: Mark[];
  tools?: ComponentChildren;
  below?: ComponentChildren;
  children: ComponentChildren;
}

export function Tracks({ title, engine, length, marks = [], tools, below, children, ...handlers }: Props) {
  const element = useRef<HTMLDivElement>(null);
  const pixels = Math.max(0, useWidth(element) - GUTTER - RIGHT_MARGIN);
  const [from, to, onZoom] = useZoom(length);
  const [asTables, setAsTables] = useState(false);
  const viewport = useMemo(() => ({ from, to, pixels }), [from, to, pixels]);
  const shared = useMemo(() => ({ engine, viewport, asTables }), [engine, viewport, asTables]);
  const { events, marked, zoom, reset } = useGestures(viewport, length, { ...handlers, onZoom });
  const x = xScale(viewport);
  const allMarks: Mark[] = marked ? [{ span: marked, role: "phrase" }] : marks;
  const isWhole = to - from >= length;

  const buttons = (
    <>
      {tools}
      <span class="joined">
        <button type="button" aria-label="Zoom in" onClick={() => zoom(0.4)}>
          +
        </button>
        <button type="button" aria-label="Zoom out" disabled={isWhole} onClick={() => zoom(2.5)}>
          −
        </button>
        <button type="button" disabled={isWhole} onClick={reset}>
          Whole
        </button>
      </span>
      <button type="button" aria-pressed={asTables} onClick={() => setAsTables(!asTables)}>
        Tables
      </button>
    </>
  );
  return (
    <Figure title={title} tools={buttons} below={below}>
      <div
        {...events}
        ref={element}
        class="tracks"
        role="application"
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the plots are zoomed and panned by keyboard
        tabIndex={0}
        aria-label={`${title}. Arrow keys pan, plus and minus zoom, Home shows the whole, Enter picks the middle.`}
      >
        <Shared.Provider value={shared}>
          {children}
          <div class="axis">
            <Track
              label="Position in the record"
              height={38}
              load={(view) => engine.ask((api) => api.ticks(view))}
              draw={drawTicks}
            />
          </div>
        </Shared.Provider>
        {!asTables &&
          allMarks
            .filter(({ span }) => span.end > from && span.start < to)
            .map(({ span, role }) => {
              const [left, right] = [x(Math.max(from, span.start)), x(Math.min(to, span.end))];
              return (
                <div
                  key={role}
                  class={`mark ${role}`}
                  style={{ left: `${left}px`, width: `${right - left}px` }}
                />
              );
            })}
      </div>
    </Figure>
  );
}

/** A plot's numbers: column titles, then rows. */
export type Figures = [titles: string[], rows: Cell[][]];

interface TrackProps<Data> {
  title?: string;
  /** What the plot shows, for those who cannot see it. */
  label: string;
  height: number;
  keys?: Key[];
  tools?: ComponentChildren;
  load(viewport: Viewport): Promise<Data>;
  /** What `load` depends on besides the viewport. */
  inputs?: unknown[];
  draw(context: CanvasRenderingContext2D, data: Data, viewport: Viewport, height: number): void;
  figures?(data: Data, viewport: Viewport): Figures;
}

function FiguresTable({ caption, figures: [titles, rows] }: { caption: string; figures: Figures }) {
  const columns = titles.map((title, index) => {
    const cells = rows.map((row) => row[index]).filter((cell) => typeof cell === "number");
    const digits = cells.length === 0 ? undefined : cells.every(Number.isInteger) ? 0 : 2;
    return { key: title, title, digits, value: (row: Cell[]) => row[index] };
  });
  return <Table caption={caption} columns={columns} rows={rows} pageSize={8} />;
}

export function Track<Data>({
  title,
  label,
  height,
  keys,
  tools,
  load,
  inputs = [],
  draw,
  figures,
}: TrackProps<Data>) {
  const shared = useContext(Shared);
  if (!shared) throw new Error("A track belongs inside Tracks.");
  const { engine, viewport, asTables } = shared;
  const ask = () => (viewport.pixels > 0 ? load(viewport).then((data) => ({ data, viewport })) : undefined);
  const loaded = useLatest(ask, engine, [viewport, ...inputs]);
  return (
    <div class="track">
      {title && (
        <div class="track-head">
          <h3 class="pictured">{title}</h3>
          {keys && <Legend keys={keys} />}
          {tools}
        </div>
      )}
      {asTables && figures && loaded ? (
        <FiguresTable caption={title ?? label} figures={figures(loaded.data, loaded.viewport)} />
      ) : (
        <Canvas
          width={viewport.pixels + GUTTER + RIGHT_MARGIN}
          height={height}
          label={label}
          draw={(context) => loaded && draw(context, loaded.data, loaded.viewport, height)}
          inputs={[loaded]}
        />
      )}
    </div>
  );
}
