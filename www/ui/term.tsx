// Marks the technical terms in a text. Each one shows its definition when it is tapped or focused.

import { useEffect, useLayoutEffect, useRef } from "preact/hooks";
import { openDefinition } from "../state/definition";
import { type Entry, glossed } from "./glossary";
import { placeBeside } from "./place";

const ID = "definition";

function dismiss() {
  openDefinition.value?.anchor.removeAttribute("aria-describedby");
  openDefinition.value = undefined;
}

function onEscape(event: KeyboardEvent) {
  if (event.key !== "Escape") return;
  event.preventDefault();
  dismiss();
}

/**
 * Returns the props that make an element show a definition. Safari does not focus on tap, so a click shows it
 * too.
 */
export function useDefining<Anchor extends HTMLElement>(entry: Entry) {
  const ref = useRef<Anchor>(null);
  const ask = () => {
    dismiss();
    ref.current?.setAttribute("aria-describedby", ID);
    if (ref.current) openDefinition.value = { entry, anchor: ref.current };
  };
  useEffect(() => {
    const anchor = ref.current;
    return () => {
      if (openDefinition.peek()?.anchor === anchor) dismiss();
    };
  }, []);
  return { ref, onFocus: ask, onClick: ask, onBlur: dismiss };
}

function Term({ entry, tabIndex, children }: { entry: Entry; tabIndex: number; children: string }) {
  return (
    // biome-ignore lint/a11y/useSemanticElements: a button cannot wrap with the text, and strands the comma after it
    <span {...useDefining<HTMLSpanElement>(entry)} role="button" tabIndex={tabIndex} class="term">
      {children}
    </span>
  );
}

interface GlossedProps {
  children: string;
  /** Labels repeat the same few terms, so the Tab key skips them. The Glossary lists them all. */
  isLabel?: boolean;
}

/** Shows a text, and marks the terms that the glossary defines. */
export function Glossed({ children, isLabel }: GlossedProps) {
  return glossed(children).map(([text, entry]) =>
    entry ? (
      <Term key={entry.term} entry={entry} tabIndex={isLabel ? -1 : 0}>
        {text}
      </Term>
    ) : (
      text
    ),
  );
}

/** Shows the open definition. It is rendered outside the panels, because they would clip it. */
export function Definition() {
  const box = useRef<HTMLParagraphElement>(null);
  const shown = openDefinition.value;
  useLayoutEffect(() => {
    if (!shown || !box.current) return;
    const place = () => box.current && placeBeside(box.current, shown.anchor);
    const listeners = new AbortController();
    const options = { capture: true, signal: listeners.signal };
    place();
    addEventListener("scroll", place, options);
    addEventListener("pointerdown", ({ target }) => target === shown.anchor || dismiss(), options);
    addEventListener("keydown", onEscape, options);
    return () => listeners.abort();
  }, [shown]);
  return (
    shown && (
      <p ref={box} id={ID} role="tooltip" class="definition">
        <b>{shown.entry.term}</b> {shown.entry.meaning}
      </p>
    )
  );
}
