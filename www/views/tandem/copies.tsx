// One repeat, close up: its rupture curve, and its copies stacked under the motif.

import type { FoundRepeat, Stack } from "../../engine/types";
import { Panel } from "../../plots/figure";
import { GainTrack } from "../../plots/gain";
import { Tracks } from "../../plots/tracks";
import type { Opened } from "../../state/open";
import { count, counted } from "../../ui/format";
import { MutationKey } from "../../ui/mutations";
import { usePart } from "../part";

/** Enough bases on each side to show the ruptures falling away. */
const LEAST_FLANK = 120;
const MOST_FLANK = 2000;

function Letters({ letters, motif }: { letters: string; motif: string }) {
  const mutationAt = (at: number) => {
    if (letters[at] === motif[at] || letters[at] === " ") return undefined;
    return letters[at] === "-" ? "deleted" : motif[at] === "-" ? "inserted" : "substituted";
  };
  // A column that only another copy fills stays blank.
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

function Stacked({ stack: { motif, rows, more_rows } }: { stack: Stack }) {
  const width = Math.max(5, count(rows.at(-1)?.position ?? 0).length);
  // Short motifs would make one long thin column, so the copies flow into several.
  const perColumn =
    motif.length > 40
      ? rows.length
      : Math.max(10, Math.ceil(rows.length / Math.floor(110 / (motif.length + width + 5))));
  const columns = Array.from({ length: Math.ceil(rows.length / perColumn) }, (_, column) =>
    rows.slice(column * perColumn, (column + 1) * perColumn),
  );
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must take the keyboard
    <section class="stacked" tabIndex={0} aria-label="The copies under the motif" data-testid="stack">
      {columns.map((own) => (
        <pre key={own[0]?.position}>
          <b>{`${"motif".padStart(width)} ${motif.replaceAll("-", " ")}\n`}</b>
          {own.map(({ position, letters }) => [
            <span key={position} class="muted">{`${count(position).padStart(width)} `}</span>,
            <Letters key={letters} {...{ letters, motif }} />,
            "\n",
          ])}
        </pre>
      ))}
      {more_rows > 0 && <p class="muted">and {counted(more_rows, "more copy", "more copies")}</p>}
    </section>
  );
}

export function RepeatDetail({
  opened,
  found,
  index,
}: {
  opened: Opened;
  found: FoundRepeat;
  index: number;
}) {
  const part = usePart(opened, async () => {
    const { stack, choice } = await opened.engine.ask((api) => api.tandem(index));
    const { start, end } = found.bases;
    const flank = Math.min(MOST_FLANK, Math.max(LEAST_FLANK, end - start));
    return {
      choice,
      bases: { start: Math.max(0, start - flank), end: end + flank },
      within: start,
      extra: { stack, found, index },
    };
  }, [index]);
  if (!part) return null;
  const { start, end } = part.extra.found.repeat;
  return (
    <>
      <Tracks
        key={part.extra.index}
        title={`Rupture curve around ${count(start)}–${count(end)}`}
        opened={part}
        ofPart
      >
        <GainTrack engine={part.engine} />
      </Tracks>
      <Panel title="The copies" tools={<MutationKey deletion={<span class="deleted">-</span>} />}>
        <Stacked stack={part.extra.stack} />
      </Panel>
    </>
  );
}
