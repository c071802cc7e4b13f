import { useLayoutEffect, useRef } from "preact/hooks";

export interface Revealed {
  letter: string;
  /** This is what the base cost, or the answers that found it. */
  note: string;
  isCostly?: boolean;
}

/**
 * Shows the bases so far with their costs, followed by the hidden base. It scrolls to keep the newest in
 * view.
 */
export function Tape({ revealed, hasNext }: { revealed: Revealed[]; hasNext: boolean }) {
  const element = useRef<HTMLOListElement>(null);
  useLayoutEffect(() => element.current?.scrollTo({ top: element.current.scrollHeight }), [revealed.length]);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must take the keyboard
    <ol ref={element} class="tape scrolls" tabIndex={0} aria-label="The bases so far">
      {revealed.map(({ letter, note, isCostly }, index) => (
        <li key={index} class={isCostly ? "dear" : undefined}>
          <b>{letter}</b> {note}
        </li>
      ))}
      {hasNext && (
        <li class="next">
          <b>?</b> next
        </li>
      )}
    </ol>
  );
}
