// A selected repeat, aligned to its source.

import type { AlignedPhrase, Detail } from "../../engine/types";
import { counted } from "../../ui/format";

const BLOCK = 20;

export function AlignedCopy({
  detail,
  alignment: { source, phrase, bases },
}: {
  detail: Detail;
  alignment: AlignedPhrase;
}) {
  const marks = Array.from(phrase, (letter, at) =>
    letter === source[at] ? "|" : letter === "-" || source[at] === "-" ? " " : "×",
  ).join("");
  const occurrences = (text: string, character: string) => text.split(character).length - 1;
  const differences = `${counted(occurrences(marks, "×"), "substitution")}, ${counted(occurrences(source, "-"), "base")} inserted, ${occurrences(phrase, "-")} deleted.`;
  const shown = bases.end - bases.start;
  const above =
    detail.kind === "tandem"
      ? "the motif"
      : detail.kind === "reverse"
        ? "the source's reverse complement"
        : "the source";
  return (
    <div class="alignment" data-testid="alignment">
      <p>
        <b>Aligned:</b> {above} above, the copy below.{" "}
        {shown < detail.bases.end - detail.bases.start &&
          `These are ${counted(shown, "base")} of it, around the one selected. `}
        {source === phrase ? "They are identical." : differences}
      </p>
      <div class="blocks">
        {Array.from({ length: Math.ceil(marks.length / BLOCK) }, (_, block) => (
          <pre key={block}>
            <span class="muted">
              {[source, marks].map((row) => `${row.slice(block * BLOCK, (block + 1) * BLOCK)}\n`)}
            </span>
            {phrase.slice(block * BLOCK, (block + 1) * BLOCK)}
          </pre>
        ))}
      </div>
    </div>
  );
}
