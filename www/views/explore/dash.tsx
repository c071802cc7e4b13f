// The encoding in dash notation. Only the rows near the visible ones exist.

import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Engine } from "../../engine/client";
import { useLatest } from "../../engine/latest";
import type { Outcome, Piece } from "../../engine/types";
import { clamp } from "../../plots/scale";
import type { Mark } from "../../plots/tracks";
import { count } from "../../ui/format";
import { useWidth } from "../../ui/width";

/** As in the style sheet. */
const ROW_HEIGHT = 24;
const VISIBLE_ROWS = 9;
const SPARE_ROWS = 24;
/** Browsers cannot make an element much taller, so a longer text scrolls faster than its bar. */
const TALLEST = 4_000_000;

interface Props {
  engine: Engine;
  outcome: Outcome;
  marks: Mark[];
  /** The base to keep in view. */
  focus?: number;
  onHover?(base: number | undefined): void;
  onPick?(base: number): void;
  /** Moves the selection to the phrase before or after. */
  onMove?(by: -1 | 1): void;
}

/** A piece, cut where a mark starts or ends. `ranges` count characters from the piece's start. */
function PieceText({ piece, ranges }: { piece: Piece; ranges: [number, number, string][] }) {
  const { text, kind, mutation } = piece;
  const cuts = [...new Set([0, text.length, ...ranges.flatMap(([start, end, _role]) => [start, end])])]
    .filter((cut) => cut >= 0 && cut <= text.length)
    .sort((a, b) => a - b);
  return cuts.slice(1).map((end, index) => {
    const start = cuts[index] ?? 0;
    const roles = ranges.filter(([from, to]) => from <= start && end <= to).map(([, , role]) => `is-${role}`);
    return (
      <span key={start} class={[kind, mutation, ...roles].join(" ").trim()}>
        {text.slice(start, end)}
      </span>
    );
  });
}

export function DashText({ engine, outcome, marks, focus, onHover, onPick, onMove }: Props) {
  const { characters } = outcome;
  const [scroller, body, ruler] = [
    useRef<HTMLDivElement>(null),
    useRef<HTMLDivElement>(null),
    useRef<HTMLSpanElement>(null),
  ];
  const [width, characterWidth] = [useWidth(scroller), useWidth(ruler) / 100];
  const gutter = count(outcome.highest_position).length + 2;
  const columns = characterWidth > 0 ? Math.max(10, Math.floor((width - 4) / characterWidth) - gutter) : 0;
  const rowCount = Math.ceil(characters / (columns || characters));
  const visible = Math.min(rowCount, VISIBLE_ROWS);
  const height = Math.min(rowCount * ROW_HEIGHT, TALLEST);
  const pixelsPerRow = (height - visible * ROW_HEIGHT) / (rowCount - visible) || ROW_HEIGHT;

  // The row at the top is kept apart from the scroll bar, which is too coarse for a long text.
  const [scroll, setScroll] = useState({ top: 0, row: 0 });
  const topRow = clamp(scroll.row, 0, rowCount - visible);
  const first = Math.max(0, Math.floor(topRow / 8) * 8 - SPARE_ROWS / 3);
  const wanted = Math.min(rowCount - first, VISIBLE_ROWS + SPARE_ROWS);
  const rows = useLatest(
    () => (columns ? engine.ask((api) => api.rows(first, wanted, columns)) : undefined),
    engine,
    [first, wanted, columns],
  );

  const ends = marks.flatMap(({ span }) => [span.start, span.end - 1]);
  const ranges = useLatest(
    async () => {
      const offsets = await engine.ask((api) => api.offsets(ends));
      return marks.map(({ role }, index): [number, number, string] => [
        offsets[2 * index] ?? 0,
        (offsets[2 * index + 1] ?? 0) + 1,
        role,
      ]);
    },
    engine,
    [ends.join()],
  );

  const focused = useLatest(
    () => (focus === undefined ? undefined : engine.ask((api) => api.offsets([focus]))),
    engine,
    [focus],
  );
  useLayoutEffect(() => {
    if (focus === undefined) scroller.current?.scrollTo({ top: 0 });
  }, [outcome.report.bases]);
  const laidOutAt = useRef(columns);
  useLayoutEffect(() => {
    const row = Math.floor((focused?.[0] ?? -1) / columns);
    const isInView = laidOutAt.current === columns && row >= topRow && row + 1 <= topRow + visible;
    laidOutAt.current = columns;
    if (!scroller.current || !columns || row < 0 || isInView) return;
    const target = clamp(row - 3, 0, rowCount - visible);
    scroller.current.scrollTop = target * pixelsPerRow;
    setScroll({ top: scroller.current.scrollTop, row: target });
  }, [focused, columns]);

  const [pointed, setPointed] = useState<number>();
  const hovered = useLatest(
    () => (pointed === undefined ? undefined : engine.ask((api) => api.baseAt(pointed))),
    engine,
    [pointed],
  );
  useEffect(() => onHover?.(hovered), [hovered]);

  function offsetOf(event: MouseEvent): number | undefined {
    const box = body.current?.getBoundingClientRect();
    if (!box || !rows) return undefined;
    const [column, row] = [
      (event.clientX - box.left) / characterWidth,
      (event.clientY - box.top) / ROW_HEIGHT,
    ];
    const offset = (rows.first + Math.floor(row)) * rows.columns + Math.floor(column);
    return column >= 0 && column < rows.columns && offset >= 0 && offset < characters ? offset : undefined;
  }

  let offset = rows ? rows.first * rows.columns : 0;
  return (
    <div
      ref={scroller}
      class="dash"
      role="application"
      // biome-ignore lint/a11y/noNoninteractiveTabindex: phrases are chosen by keyboard
      tabIndex={0}
      aria-label="Dash notation. The left and right arrow keys move from phrase to phrase."
      style={{ height: `${visible * ROW_HEIGHT}px` }}
      onScroll={({ currentTarget: { scrollTop } }) =>
        scrollTop !== scroll.top && setScroll({ top: scrollTop, row: scrollTop / pixelsPerRow })
      }
      onPointerMove={(event) => setPointed(offsetOf(event))}
      onPointerLeave={() => setPointed(undefined)}
      onClick={(event) => {
        const clicked = offsetOf(event);
        if (clicked !== undefined) void engine.ask((api) => api.baseAt(clicked)).then(onPick);
      }}
      onKeyDown={(event) => {
        if (!onMove || event.altKey || (event.key !== "ArrowLeft" && event.key !== "ArrowRight")) return;
        event.preventDefault();
        onMove(event.key === "ArrowLeft" ? -1 : 1);
      }}
    >
      <div class="dash-extent" style={{ height: `${height}px` }}>
        <span ref={ruler} class="dash-ruler" />
        {rows && (
          <div class="dash-rows" style={{ top: `${scroll.top + (rows.first - topRow) * ROW_HEIGHT}px` }}>
            <div class="dash-positions" aria-hidden="true" style={{ width: `${gutter}ch` }}>
              {rows.positions.map(count).join("\n")}
            </div>
            <div ref={body} class="dash-text" data-testid="dash" style={{ width: `${rows.columns + 0.4}ch` }}>
              {rows.pieces.map((piece) => {
                const start = offset;
                offset += piece.text.length;
                return (
                  <PieceText
                    key={start}
                    piece={piece}
                    ranges={(ranges ?? []).map(([from, to, role]) => [from - start, to - start, role])}
                  />
                );
              })}
            </div>
          </div>
        )}
      </div>
    </div>
  );
}
