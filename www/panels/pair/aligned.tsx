// Shows the alignment of the two sequences at the selected difference, with the gene and its amino acids.

import { useRef } from "preact/hooks";
import type { Aligned } from "../../engine/types";
import { type Compared, chosenDifference } from "../../results/differences";
import { count } from "../../ui/format";
import { useLatest } from "../../ui/latest";
import { useRoom } from "../../ui/size";
import { Frame } from "../frame";
import { WhenCompared } from "./compared";
import { changeText, genesText } from "./rows";

/** These are the widths of a letter and of the labels, in multiples of `unit`. */
const LETTER_WIDTH = 8.5;
const LABEL_WIDTH = { wide: 190, narrow: 80 };
const NARROW_WIDTH = 500;

/** Shows `text`, and marks each letter that differs from `other`. */
function Letters({ text, other }: { text: string; other: string }) {
  const others = [...other];
  return (
    <code>
      {[...text].map((letter, index) =>
        letter === others[index] || letter === " " ? letter : <mark key={index}>{letter}</mark>,
      )}
    </code>
  );
}

function Lines({ shown, isNarrow }: { shown: Aligned; isNarrow: boolean }) {
  const { reference, sequence, reference_protein: referenceProtein, protein, gene } = shown;
  const from = (position?: number) => (position === undefined || isNarrow ? "" : ` ${count(position)}`);
  const lines = [
    gene && [gene[1] ? `← ${gene[0]}` : `${gene[0]} →`, referenceProtein, protein],
    [`reference${from(shown.reference_start)}`, reference, sequence],
    [`sequence${from(shown.start)}${shown.strand === "-" ? " (−)" : ""}`, sequence, reference],
    gene && [isNarrow ? "protein" : "its amino acids", protein, referenceProtein],
  ];
  return (
    <div class="aligned-pair" data-testid="aligned">
      {lines.map(
        (line) =>
          line && (
            <p key={line[0]}>
              <span class="muted">{line[0]}</span>
              <Letters text={line[1] ?? ""} other={line[2] ?? ""} />
            </p>
          ),
      )}
    </div>
  );
}

function Body({ compared: { engine, list } }: { compared: Compared }) {
  const element = useRef<HTMLDivElement>(null);
  const { width } = useRoom(element);
  const index = chosenDifference() ?? 0;
  const found = list[index];
  const isNarrow = width < NARROW_WIDTH;
  const reach = Math.floor((width - LABEL_WIDTH[isNarrow ? "narrow" : "wide"]) / LETTER_WIDTH / 2);
  const shown = useLatest(
    () => (reach > 0 ? engine.ask((api) => api.aligned(index, reach)) : undefined),
    engine,
    [index, reach],
  );
  const row = found && { ...found, index };
  const source = found?.difference.copy_of;
  const copied = source && `a copy of ${count(source.start)}–${count(source.end)}`;
  const title =
    row && [`${row.difference.kind} ${changeText(row)}`, copied, genesText(row)].filter(Boolean).join(" · ");
  return (
    <Frame title={title}>
      <div ref={element} class={`fills ${isNarrow ? "short-labels" : ""}`}>
        {shown ? (
          <Lines {...{ shown, isNarrow }} />
        ) : (
          !found && <p class="muted">There is no such difference.</p>
        )}
      </div>
    </Frame>
  );
}

export const AlignedPair = () => <WhenCompared>{(compared) => <Body compared={compared} />}</WhenCompared>;
