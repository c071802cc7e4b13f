// Shows a step's text with its figures filled in, its terms defined, and its pointers marked.

import { useLayoutEffect } from "preact/hooks";
import type { Pointer } from "../../state/lesson";
import { callouts } from "../../state/marks";
import { Glossed } from "../../ui/term";
import { filledIn, type Known, spanIn } from "../figures";

/** Highlights the places that the step's text points at, while the step is shown. */
export function useCallouts(points: Pointer[] | undefined, known: Known | undefined): void {
  useLayoutEffect(() => {
    callouts.value = (points ?? []).map(({ at }, index) => ({
      number: index + 1,
      span: spanIn(at, known),
      panel: at,
    }));
    return () => {
      callouts.value = [];
    };
  }, [points, known]);
}

/**
 * This matches an https address, without the punctuation that ends its sentence. No other scheme becomes a
 * link.
 */
const ADDRESS = /(https:\/\/[^\s<>"“”]*[^\s<>"“”.,;:!?)\]'’])/;

function Linked({ text }: { text: string }) {
  // Splitting by a pattern that has a group puts the addresses at the odd indices.
  return text.split(ADDRESS).map((piece, index) =>
    index % 2 === 1 ? (
      <a key={index} href={piece} target="_blank" rel="noopener noreferrer">
        {piece}
      </a>
    ) : (
      <Glossed key={index}>{piece}</Glossed>
    ),
  );
}

interface Props {
  text: string;
  known?: Known;
  points?: Pointer[];
}

export function Words({ text, known, points = [] }: Props) {
  const found = points
    .map(({ words }, index) => ({ words, number: index + 1, start: text.indexOf(words) }))
    .filter(({ start }) => start >= 0)
    .sort((a, b) => a.start - b.start);
  const plain = (start: number, end?: number) => (
    <Linked key={start} text={filledIn(text.slice(start, end), known)} />
  );
  let done = 0;
  const pieces = found.flatMap(({ words, number, start }) => {
    if (start < done) return [];
    const before = plain(done, start);
    done = start + words.length;
    return [
      before,
      <mark key={words} class="pointer">
        <Glossed>{filledIn(words, known)}</Glossed>
        <span class="badge">{number}</span>
      </mark>,
    ];
  });
  return [...pieces, plain(done)];
}
