// The letters of the board. Dragging over letters makes them a copy. A button in each gap does the same by
// keyboard.

import { useRef, useState } from "preact/hooks";
import type { Score, Span } from "../../engine/types";
import { lengthOf } from "./moves";

export interface Highlight {
  span: Span;
  role: "dragged" | "source" | "hinted";
}

interface Props {
  score: Score;
  joins: boolean[];
  highlights: Highlight[];
  onDrag(span: Span | undefined): void;
  onDrop(span: Span): void;
  /** This is called when a letter is tapped. */
  onTap(base: number): void;
  onToggle(gap: number): void;
}

/**
 * Finds the base by position. The event's target cannot be used, because all events of a touch go to where it
 * began.
 */
function baseUnder({ clientX, clientY }: PointerEvent): number | undefined {
  const cell = document.elementFromPoint(clientX, clientY)?.closest<HTMLElement>("[data-base]");
  return cell ? Number(cell.dataset.base) : undefined;
}

function useDragging({ onDrag, onDrop, onTap }: Props) {
  const press = useRef<{ from: number; span?: Span; isOnGap: boolean }>(undefined);
  const end = () => {
    press.current = undefined;
    onDrag(undefined);
  };
  return {
    onPointerDown(event: PointerEvent) {
      const from = event.button === 0 ? baseUnder(event) : undefined;
      if (from !== undefined) press.current = { from, isOnGap: event.target instanceof HTMLButtonElement };
    },
    onPointerMove(event: PointerEvent) {
      const pressed = press.current;
      const to = baseUnder(event);
      if (pressed && event.buttons === 0) return end();
      if (!pressed || to === undefined || (to === pressed.from && !pressed.span)) return;
      // The press has become a drag. It may now end outside the board, and must not count as a click on a
      // gap.
      (event.currentTarget as HTMLElement).setPointerCapture(event.pointerId);
      pressed.span = { start: Math.min(pressed.from, to), end: Math.max(pressed.from, to) + 1 };
      onDrag(pressed.span);
    },
    onPointerUp() {
      const pressed = press.current;
      end();
      if (pressed?.span) onDrop(pressed.span);
      else if (pressed && !pressed.isOnGap) onTap(pressed.from);
    },
    onPointerCancel: end,
  };
}

export function Letters(props: Props) {
  const { score, joins, highlights, onToggle } = props;
  const [current, setCurrent] = useState(0);
  const dragging = useDragging(props);
  const move = (event: KeyboardEvent) => {
    const by = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (by) (event.currentTarget as HTMLElement).querySelectorAll("button")[current + by]?.focus();
  };
  const classOf = (base: number) => {
    const phrase = score.phrases.find(({ bases }) => base < bases.end);
    const kind = !phrase || lengthOf(phrase) === 1 ? "literal" : phrase.legal ? "copy" : "uncodable";
    const roles = highlights.filter(({ span }) => span.start <= base && base < span.end);
    return [kind, ...roles.map(({ role }) => `is-${role}`)].join(" ");
  };
  return (
    <div
      {...dragging}
      class="board"
      role="toolbar"
      aria-label="The sequence, with a button in each gap"
      onKeyDown={move}
    >
      {Array.from(score.letters, (letter, base) => (
        <span key={base} class={classOf(base)} data-base={base}>
          <span class="letter">{letter}</span>
          {base < joins.length && (
            <button
              type="button"
              tabIndex={base === current ? 0 : -1}
              aria-label={`Join bases ${base + 1} and ${base + 2}`}
              aria-pressed={joins[base]}
              onFocus={() => setCurrent(base)}
              onClick={() => onToggle(base)}
            />
          )}
        </span>
      ))}
    </div>
  );
}
