// Terms of art in a text, each of which gives its definition on tap or focus.

import { signal } from "@preact/signals";
import { useEffect, useLayoutEffect, useRef } from "preact/hooks";
import { type Entry, glossed } from "./glossary";
import { placeBeside } from "./place";

const ID = "definition";

const asked = signal<{ entry: Entry; anchor: HTMLElement } | undefined>(undefined);

function dismiss() {
  asked.value?.anchor.removeAttribute("aria-describedby");
  asked.value = undefined;
}

function onEscape(event: KeyboardEvent) {
  if (event.key !== "Escape") return;
  event.preventDefault();
  dismiss();
}

/** What makes an element give a definition. Safari focuses nothing that is tapped, so a click asks too. */
export function useDefining<Anchor extends HTMLElement>(entry: Entry) {
  const ref = useRef<Anchor>(null);
  const ask = () => {
    dismiss();
    ref.current?.setAttribute("aria-describedby", ID);
    if (ref.current) asked.value = { entry, anchor: ref.current };
  };
  useEffect(() => {
    const anchor = ref.current;
    return () => {
      if (asked.peek()?.anchor === anchor) dismiss();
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
  /** Labels repeat the same few terms, so the Tab key passes over them. The Glossary has them all. */
  isLabel?: boolean;
}

/** Our own words, or a lesson's, with their terms defined. */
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

/** The one definition on screen. It stands outside the panels, which would clip it. */
export function Definition() {
  const box = useRef<HTMLParagraphElement>(null);
  const shown = asked.value;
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
