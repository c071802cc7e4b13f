// Plots stacked on one axis along the sequence, which zoom and pan together.

import type { ComponentChildren } from "preact";
import { useMemo, useRef, useState } from "preact/hooks";
import type { Span } from "../engine/types";
import { state, update } from "../state/address";
import type { Opened } from "../state/open";
import { useWidth } from "../ui/width";
import { AnnotationsTrack } from "./annotations";
import { Figure } from "./figure";
import { type Handlers, useGestures } from "./gestures";
import { chooseRegion } from "./region";
import { clamp, GUTTER, RIGHT_MARGIN, xScale } from "./scale";
import { drawTicks } from "./ticks";
import { SharedAxis, Track } from "./track";

/** A span shown across all tracks. */
export interface Mark {
  span: Span;
  role: "phrase" | "source" | "cursor";
}

/** The `zoom` setting that shows a span with some room around it. */
export function zoomAround({ start, end }: Span, length: number): string {
  const room = Math.max(10, Math.round((end - start) / 2));
  return `${Math.max(0, start - room) + 1}-${Math.min(length, end + room)}`;
}

/** The link holds whole bases; a gesture in progress keeps its fractions here. */
function useZoom(
  key: "zoom" | "detail-zoom",
  length: number,
): [from: number, to: number, set: Handlers["onZoom"]] {
  const [exact, setExact] = useState<{ zoom?: string; from: number; to: number }>();
  const zoom = state.value[key];
  const set = (from: number, to: number) => {
    const rounded = to - from >= length ? undefined : `${Math.round(from) + 1}-${Math.round(to)}`;
    setExact({ zoom: rounded, from, to });
    update({ [key]: rounded }, key);
  };
  if (zoom && exact?.zoom === zoom && exact.to <= length) return [exact.from, exact.to, set];
  const [first = 1, last = length] = zoom?.split("-").map(Number) ?? [];
  const to = clamp(last, 1, length);
  return [clamp(first - 1, 0, to - 1), to, set];
}

interface Props extends Pick<Handlers, "onHover" | "onPick"> {
  title: string;
  opened: Opened;
  /** The axis is that of the worker's part, not of its whole sequence. */
  ofPart?: boolean;
  marks?: Mark[];
  tools?: ComponentChildren;
  below?: ComponentChildren;
  children: ComponentChildren;
}

export function Tracks({ title, opened, ofPart, marks = [], tools, below, children, ...handlers }: Props) {
  const { engine, summary } = opened;
  const [length, role] = [summary.bases, ofPart ? "part" : "sequence"] as const;
  const element = useRef<HTMLDivElement>(null);
  const pixels = Math.max(0, useWidth(element) - GUTTER - RIGHT_MARGIN);
  const [from, to, onZoom] = useZoom(ofPart ? "detail-zoom" : "zoom", length);
  const [asTables, setAsTables] = useState(false);
  const viewport = useMemo(() => ({ from, to, pixels }), [from, to, pixels]);
  const shared = useMemo(() => ({ engine, viewport, asTables }), [engine, viewport, asTables]);
  const onMark = ofPart ? undefined : (span: Span) => void chooseRegion(opened, span);
  const { events, marked, zoom, reset } = useGestures(viewport, length, { ...handlers, onZoom, onMark });
  const x = xScale(viewport);
  const allMarks: Mark[] = marked ? [{ span: marked, role: "phrase" }] : marks;
  const isWhole = to - from >= length;

  const buttons = (
    <>
      {onMark && !isWhole && (
        <button
          type="button"
          title="Or drag along the axis, or with Shift"
          onClick={() => onMark({ start: Math.round(from), end: Math.round(to) })}
        >
          Use as region
        </button>
      )}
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
        <SharedAxis.Provider value={shared}>
          {children}
          {summary.features > 0 && <AnnotationsTrack engine={engine} of={role} />}
          <div class="axis">
            <Track
              label="Position in the record"
              height={summary.record_count > 1 ? 38 : 24}
              load={(view) => engine.ask((api) => api.ticks(role, view))}
              draw={drawTicks}
            />
          </div>
        </SharedAxis.Provider>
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
