// One doc of the manual, scrolled to where a link led.

import type { Doc } from "virtual:manual";
import { useEffect, useRef } from "preact/hooks";

export interface Place {
  name?: string;
  /** The id of a heading. */
  heading?: string;
  /** This is false when the page was chosen in the select, whose arrow keys must keep working. */
  takesFocus?: boolean;
}

function show(text: HTMLElement, { heading, takesFocus }: Place): void {
  const target = heading ? document.getElementById(heading) : null;
  if (target) target.tabIndex = -1;
  if (takesFocus) (target ?? text).focus({ preventScroll: true });
  const scroll = () => text.scrollTo(0, target?.offsetTop ?? 0);
  scroll();
  // A figure that arrives late pushes the heading down.
  if (target) for (const figure of text.querySelectorAll("img")) figure.onload = scroll;
}

export function Reader({ doc, place, onFollow }: { doc: Doc; place: Place; onFollow(place: Place): void }) {
  const text = useRef<HTMLElement>(null);
  useEffect(() => {
    const element = text.current;
    if (!element) return;
    const follow = ({ target }: Event) => {
      const link = target instanceof Element ? target.closest<HTMLElement>("[data-doc]") : null;
      if (link) onFollow({ name: link.dataset.doc, heading: link.dataset.heading, takesFocus: true });
    };
    show(element, place);
    element.addEventListener("click", follow);
    return () => element.removeEventListener("click", follow);
  }, [place, onFollow]);
  return (
    <article
      ref={text}
      class="manual-text"
      aria-label={doc.title}
      // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, and so must take the keyboard
      tabIndex={0}
      // The build made it from docs/, with any raw HTML escaped.
      dangerouslySetInnerHTML={{ __html: doc.html }}
    />
  );
}
