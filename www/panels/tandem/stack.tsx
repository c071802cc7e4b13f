// Shows the copies of one repeat, stacked under its motif.

import { useRef } from "preact/hooks";
import type { Stack } from "../../engine/types";
import { Legend } from "../../plots/legend";
import type { TandemScene } from "../../results/tandems";
import { count, counted } from "../../ui/format";
import { MutationKeys } from "../../ui/mutations";
import { useRoom } from "../../ui/size";
import { Frame, Scrolling } from "../frame";
import type { Panel } from "../panel";
import { lacksSelection } from "./plots";

/** These match the style sheet. They are the width of a letter, and the number of letters between columns. */
const LETTER_WIDTH = 8;
const COLUMN_GAP = 4;
const LEAST_ROWS = 7;

function Letters({ letters, motif }: { letters: string; motif: string }) {
  const mutationAt = (at: number) => {
    if (letters[at] === motif[at] || letters[at] === " " || letters[at] === "N") return undefined;
    return letters[at] === "-" ? "deleted" : motif[at] === "-" ? "inserted" : "substituted";
  };
  // A column in which only another copy has an insertion stays blank.
  return Array.from(letters, (letter, at) =>
    mutationAt(at) ? (
      <span key={at} class={mutationAt(at)}>
        {letter}
      </span>
    ) : letter === "-" ? (
      " "
    ) : (
      letter
    ),
  );
}

function Stacked({ stack: { motif, rows, more_rows }, characters }: { stack: Stack; characters: number }) {
  const width = Math.max(5, count(rows.at(-1)?.position ?? 0).length);
  // Short motifs would make one long thin column, so the copies flow into several.
  const across = Math.max(1, Math.floor(characters / (motif.length + width + COLUMN_GAP)));
  const perColumn = Math.max(LEAST_ROWS, Math.ceil(rows.length / across));
  const columns = Array.from({ length: Math.ceil(rows.length / perColumn) }, (_, column) =>
    rows.slice(column * perColumn, (column + 1) * perColumn),
  );
  return (
    <div class="stacks" data-testid="stack">
      {columns.map((column) => (
        <pre key={column[0]?.position}>
          <b>{`${"motif".padStart(width)} ${motif.replaceAll("-", " ")}\n`}</b>
          {column.map(({ position, letters }) => [
            <span key={position} class="muted">{`${count(position).padStart(width)} `}</span>,
            <Letters key={letters} {...{ letters, motif }} />,
            "\n",
          ])}
        </pre>
      ))}
      {more_rows > 0 && <p class="muted">and {counted(more_rows, "more copy", "more copies")}</p>}
    </div>
  );
}

export const stack: Panel<TandemScene> = {
  id: "stack",
  name: "The copies",
  reading: "Each line is one copy of the motif, at its position. Mutations are marked.",
  room: () => ({ least: 200, grow: 2, isHalf: true }),
  lacks: lacksSelection,
  Body({ scene: { closeUp } }) {
    const element = useRef<HTMLDivElement>(null);
    const characters = useRoom(element).width / LETTER_WIDTH;
    const legend = (
      <Legend keys={[]}>
        <MutationKeys deletion={<span class="deleted">-</span>} />
      </Legend>
    );
    return (
      <Frame legend={legend}>
        <div ref={element} class="fills">
          <Scrolling label="The copies under the motif">
            {closeUp && <Stacked stack={closeUp.extra.stack} characters={characters} />}
          </Scrolling>
        </div>
      </Frame>
    );
  },
};
