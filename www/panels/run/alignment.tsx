// Shows the selected repeat, aligned with its source.

import type { AlignedPhrase, Detail, Kind } from "../../engine/types";
import type { RunScene } from "../../results/scene";
import { count, counted } from "../../ui/format";
import { Frame, Scrolling } from "../frame";
import type { Panel } from "../panel";

const BLOCK = 20;

function marksOf(above: string, below: string, similar?: number[]) {
  const marks: string[] = Array.from(below, (letter, at) =>
    letter === above[at] ? "|" : letter === "-" || above[at] === "-" ? " " : "×",
  );
  for (const column of similar ?? []) marks[column] = "+";
  return marks.join("");
}

interface Rows {
  above: string;
  below: string;
  similar?: number[];
}

export function AlignedLetters({ above, below, similar }: Rows) {
  const marks = marksOf(above, below, similar);
  return (
    <div class="blocks">
      {Array.from({ length: Math.ceil(marks.length / BLOCK) }, (_, block) => (
        <pre key={block}>
          <span class="muted">
            {[above, marks].map((row) => `${row.slice(block * BLOCK, (block + 1) * BLOCK)}\n`)}
          </span>
          {below.slice(block * BLOCK, (block + 1) * BLOCK)}
        </pre>
      ))}
    </div>
  );
}

const ABOVE: Partial<Record<Kind, string>> = {
  tandem: "the motif",
  reverse: "the source's reverse complement",
  protein: "the source, both as amino acids",
};

function differencesIn({ source, phrase, similar }: AlignedPhrase): string {
  if (source === phrase) return "They are identical.";
  const marks = marksOf(source, phrase, similar);
  const occurrences = (text: string, character: string) => text.split(character).length - 1;
  const inserted = occurrences(source, "-");
  const deleted = occurrences(phrase, "-");
  return similar
    ? `Of ${count(marks.length)}, ${occurrences(marks, "|")} are the same and ${similar.length} similar (+); ${inserted} inserted, ${deleted} deleted.`
    : `${counted(occurrences(marks, "×"), "substitution")}, ${counted(inserted, "base")} inserted, ${deleted} deleted.`;
}

function AlignedCopy({ detail, alignment }: { detail: Detail; alignment: AlignedPhrase }) {
  const { source, phrase, similar, bases } = alignment;
  const shown = bases.end - bases.start;
  return (
    <div class="alignment" data-testid="alignment">
      <p>
        <b>{detail.place}</b>, under {ABOVE[detail.kind] ?? "the source"}.{" "}
        {shown < detail.bases.end - detail.bases.start &&
          `These are ${counted(shown, "base")} of it, around the one selected. `}
        {differencesIn(alignment)}
      </p>
      <AlignedLetters above={source} below={phrase} similar={similar} />
    </div>
  );
}

export const alignment: Panel<RunScene> = {
  id: "alignment",
  name: "Alignment",
  reading:
    "The selected repeat is shown below its source. A bar joins equal letters, a cross marks a changed one, and a dash is a gap. Among amino acids, a plus marks two that are similar.",
  room: (_, isNarrow) => ({ least: isNarrow ? 170 : 125, grow: 1 }),
  Body: ({ scene: { selected } }) => (
    <Frame>
      {selected?.alignment ? (
        <Scrolling label="The alignment’s letters">
          <AlignedCopy detail={selected} alignment={selected.alignment} />
        </Scrolling>
      ) : (
        <p class="muted">Select a repeat, on a plot or in the dash notation.</p>
      )}
    </Frame>
  ),
};
