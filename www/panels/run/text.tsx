// Shows the encoding in dash notation. Only the rows in and near the view are rendered.

import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Engine } from "../../engine/client";
import type { Outcome, Piece, Span } from "../../engine/types";
import { attempt } from "../../state/faults";
import { unit } from "../../state/magnification";
import type { Mark } from "../../state/marks";
import { clamp } from "../../ui/clamp";
import { count } from "../../ui/format";
import { useLatest } from "../../ui/latest";
import { type Size, useSize } from "../../ui/size";

/** Font sizes are in multiples of `unit`. The width of a monospaced letter is about 0.6 of its size. */
const FONT = { size: 15, onPhone: 13, largest: 26, row: 1.55, width: 0.61 };
const PHONE_WIDTH = 480;
const SPARE_ROWS = 24;
/** Browsers cannot make an element much taller than this. A longer text moves faster than its scroll bar. */
const TALLEST = 4_000_000;

/** Texts that are side by side follow the one that was scrolled last. */
export interface Scrolled {
  by: Engine;
  base: number;
}

interface Props {
  engine: Engine;
  outcome: Outcome;
  marks: Mark[];
  /** This base is kept in view. */
  focus?: number;
  /** This name distinguishes the text from those beside it. */
  name?: string;
  isPinned?: boolean;
  /** Texts that are side by side all use the font size that suits the longest one. */
  longest?: number;
  scrolled?: Scrolled;
  onScrolled?(scrolled: Scrolled): void;
  onHover?(base: number | undefined): void;
  onPick?(base: number): void;
  /** The arrow keys move on from this phrase. */
  selected?: Span;
}

type Range = [start: number, end: number, mark: Mark];

/**
 * Shows a piece of text, split where a mark starts or ends. `ranges` count characters from the piece's start.
 */
function PieceText({ piece, ranges }: { piece: Piece; ranges: Range[] }) {
  const { text, kind, mutation } = piece;
  const cuts = [...new Set([0, text.length, ...ranges.flatMap(([start, end, _mark]) => [start, end])])]
    .filter((cut) => cut >= 0 && cut <= text.length)
    .sort((a, b) => a - b);
  return cuts.slice(1).map((end, index) => {
    const start = cuts[index] ?? 0;
    const roles = ranges
      .filter(([from, to]) => from <= start && end <= to)
      .map(([, , { role }]) => `is-${role}`);
    const badge = ranges.find(([from, , { number }]) => from === start && number)?.[2].number;
    if (roles.includes("is-undecoded")) return null;
    return (
      <span key={start} data-badge={badge} class={[kind, mutation, ...roles].join(" ").trim()}>
        {text.slice(start, end)}
      </span>
    );
  });
}

/** Returns the largest font size at which the whole text fits, or else the default size. */
function fontSizeFor(characters: number, gutter: number, { width, height }: Size): number {
  const usual = width < PHONE_WIDTH ? FONT.onPhone : FONT.size;
  const fits = (size: number) =>
    (Math.floor(width / (FONT.width * size)) - gutter - 1) *
      Math.floor(height / Math.ceil(FONT.row * size)) >=
    characters;
  let size = FONT.largest;
  while (size > usual && !fits(size)) size--;
  return size;
}

export function DashText(props: Props) {
  const { engine, outcome, marks, focus, scrolled, onScrolled, onHover, onPick, selected } = props;
  const { characters } = outcome;
  const room = useRef<HTMLDivElement>(null);
  const scroller = useRef<HTMLDivElement>(null);
  const body = useRef<HTMLDivElement>(null);
  const ruler = useRef<HTMLSpanElement>(null);
  const box = useSize(room);
  const { width } = useSize(scroller);
  const characterWidth = useSize(ruler).width / 100;
  const gutter = count(outcome.highest_position).length + 2;
  const fontSize =
    unit.value *
    fontSizeFor(props.longest ?? characters, gutter, {
      width: box.width / unit.value,
      height: box.height / unit.value,
    });
  const rowHeight = Math.round(FONT.row * fontSize);
  const columns = characterWidth > 0 ? Math.max(10, Math.floor((width - 4) / characterWidth) - gutter) : 0;
  const rowCount = Math.ceil(characters / (columns || characters));
  const visible = clamp(Math.floor(box.height / rowHeight), 1, rowCount);
  const height = Math.min(rowCount * rowHeight, TALLEST);
  const pixelsPerRow = (height - visible * rowHeight) / (rowCount - visible) || rowHeight;

  // The top row is stored separately, because the scroll position is too coarse for a long text.
  const [scroll, setScroll] = useState({ top: 0, row: 0 });
  const topRow = clamp(scroll.row, 0, rowCount - visible);
  const first = Math.max(0, Math.floor(topRow / 8) * 8 - SPARE_ROWS / 3);
  const wanted = Math.min(rowCount - first, visible + SPARE_ROWS);
  const putOnTop = (row: number) => {
    if (!scroller.current) return;
    const target = clamp(row, 0, rowCount - visible);
    scroller.current.scrollTop = target * pixelsPerRow;
    setScroll({ top: scroller.current.scrollTop, row: target });
  };
  const rows = useLatest(
    () => (columns ? engine.ask((api) => api.rows(first, wanted, columns)) : undefined),
    engine,
    [first, wanted, columns, outcome],
  );

  const ends = marks.flatMap(({ span }) => [span.start, span.end - 1]);
  const ranges = useLatest(
    async () => {
      const offsets = await engine.ask((api) => api.offsets(ends));
      return marks.map(
        (mark, index): Range => [offsets[2 * index] ?? 0, (offsets[2 * index + 1] ?? 0) + 1, mark],
      );
    },
    engine,
    [ends.join()],
  );

  const useOffset = (base: number | undefined) =>
    useLatest(() => (base === undefined ? undefined : engine.ask((api) => api.offsets([base]))), engine, [
      base,
    ]);
  const focused = useOffset(focus);
  useLayoutEffect(() => {
    if (focus === undefined) putOnTop(0);
  }, [outcome]);
  const layout = `${columns} ${visible} ${rowHeight}`;
  const laidOutAs = useRef(layout);
  useLayoutEffect(() => {
    // For a moment, `focused` may still belong to the previous sequence.
    const row = focus === undefined ? -1 : Math.floor((focused?.[0] ?? -1) / columns);
    // The last rows do not count as in view, because only the start of a repeat would be visible there.
    const lastGood = topRow + visible - (selected ? 1 : visible / 2);
    const isInView = laidOutAs.current === layout && row >= topRow && row <= lastGood;
    laidOutAs.current = layout;
    if (columns && row >= 0 && !isInView) putOnTop(row - Math.floor(visible / 4));
  }, [focused, layout]);

  const followed = useOffset(scrolled?.by === engine ? undefined : scrolled?.base);
  useLayoutEffect(() => {
    if (followed && columns) putOnTop(Math.floor((followed[0] ?? 0) / columns));
  }, [followed]);
  const onScroll = (top: number) => {
    if (top === scroll.top) return;
    setScroll({ top, row: top / pixelsPerRow });
    const offset = Math.round(top / pixelsPerRow) * columns;
    if (onScrolled)
      attempt(async () => onScrolled({ by: engine, base: await engine.ask((api) => api.baseAt(offset)) }));
  };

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
    const column = (event.clientX - box.left) / characterWidth;
    const row = (event.clientY - box.top) / rowHeight;
    const offset = (rows.first + Math.floor(row)) * rows.columns + Math.floor(column);
    return column >= 0 && column < rows.columns && offset >= 0 && offset < characters ? offset : undefined;
  }

  let offset = rows ? rows.first * rows.columns : 0;
  const text = (
    <div
      ref={scroller}
      class="dash"
      role="application"
      // biome-ignore lint/a11y/noNoninteractiveTabindex: phrases are chosen by keyboard
      tabIndex={0}
      aria-label={`Dash notation${props.name ? ` of ${props.name}` : ""}. The left and right arrow keys move from phrase to phrase.`}
      style={{ height: `${visible * rowHeight}px`, fontSize: `${fontSize}px`, lineHeight: `${rowHeight}px` }}
      onScroll={(event) => onScroll(event.currentTarget.scrollTop)}
      onPointerMove={(event) => event.pointerType !== "touch" && setPointed(offsetOf(event))}
      onPointerLeave={() => setPointed(undefined)}
      onClick={(event) => {
        const clicked = offsetOf(event);
        if (clicked !== undefined) attempt(() => engine.ask((api) => api.baseAt(clicked)).then(onPick));
      }}
      onKeyDown={(event) => {
        if (event.altKey || (event.key !== "ArrowLeft" && event.key !== "ArrowRight")) return;
        event.preventDefault();
        const next = !selected ? (focus ?? 0) : event.key === "ArrowLeft" ? selected.start - 1 : selected.end;
        if (next >= 0 && next < outcome.report.bases) onPick?.(next);
      }}
    >
      <div class="dash-extent" style={{ height: `${height}px` }}>
        <span ref={ruler} class="dash-ruler" />
        {rows && (
          <div class="dash-rows" style={{ top: `${scroll.top + (rows.first - topRow) * rowHeight}px` }}>
            <div class="dash-positions" aria-hidden="true" style={{ width: `${gutter}ch` }}>
              {rows.positions.map(count).join("\n")}
            </div>
            <div
              ref={body}
              class="dash-text"
              data-testid={props.isPinned ? "pinned-dash" : "dash"}
              style={{ width: `${rows.columns + 0.4}ch` }}
            >
              {rows.pieces.map((piece) => {
                const start = offset;
                offset += piece.text.length;
                return (
                  <PieceText
                    key={start}
                    piece={piece}
                    ranges={(ranges ?? []).map(([from, to, mark]) => [from - start, to - start, mark])}
                  />
                );
              })}
            </div>
          </div>
        )}
      </div>
    </div>
  );
  return (
    <div ref={room} class="fills">
      {text}
    </div>
  );
}
