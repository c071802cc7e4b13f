// "Beat the algorithm": place the dashes yourself.

import { useState } from "preact/hooks";
import { useJob } from "../../engine/job";
import type { PlayedPhrase, Score } from "../../engine/types";
import { Panel } from "../../plots/figure";
import { chooseSource, state, update } from "../../state/address";
import { openSequence, sequenceInputs } from "../../state/open";
import { fromExample } from "../../state/source";
import { bits, decimal } from "../../ui/format";
import { Alert } from "../../ui/status";
import { type Column, Table } from "../../ui/table";
import { JobView } from "../frame";

const setJoins = (joins: boolean[]) =>
  update({ joins: joins.map(Number).join("").replace(/0+$/, "") || undefined }, "joins");

const lengthOf = ({ bases }: PlayedPhrase) => bases.end - bases.start;

function columnsOf(letters: string): Column<PlayedPhrase>[] {
  const verdict = (phrase: PlayedPhrase) => {
    if (phrase.source === undefined) return "✗ not legal: it starts nowhere earlier, so it is spelled out";
    return `✓ copy of ${phrase.source + 1}–${phrase.source + lengthOf(phrase)}${phrase.bits > phrase.spelled_bits ? ", but it does not pay" : ""}`;
  };
  return [
    { key: "start", title: "Start", digits: 0, value: ({ bases }) => bases.start + 1 },
    {
      key: "phrase",
      title: "Phrase",
      value: ({ bases }) => letters.slice(bases.start, bases.end),
      show: ({ bases }) => <code class="clipped">{letters.slice(bases.start, bases.end)}</code>,
    },
    { key: "verdict", title: "Verdict", value: verdict },
    { key: "bits", title: "Bits", digits: 2, value: (phrase) => phrase.bits },
    { key: "spelled", title: "Spelled out", digits: 2, value: (phrase) => phrase.spelled_bits },
  ];
}

/** The letters, with a button in each gap. One tab stop; the arrow keys move along. */
function Board({ score }: { score: Score }) {
  const joins = Array.from(score.optimal_joins, (_, gap) => state.value.joins?.[gap] === "1");
  const [current, setCurrent] = useState(0);
  const move = (event: KeyboardEvent) => {
    const by = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (by) (event.currentTarget as HTMLElement).querySelectorAll("button")[current + by]?.focus();
  };
  const kindAt = (base: number) => {
    const phrase = score.phrases.find(({ bases }) => base < bases.end);
    return !phrase || lengthOf(phrase) === 1 ? "literal" : phrase.legal ? "copy" : "uncodable";
  };
  return (
    <div class="board" role="toolbar" aria-label="The sequence, with a button in each gap" onKeyDown={move}>
      {Array.from(score.letters, (letter, base) => (
        <span key={base} class={kindAt(base)}>
          <span class="letter">{letter}</span>
          {base < joins.length && (
            <button
              type="button"
              tabIndex={base === current ? 0 : -1}
              aria-label={`Join bases ${base + 1} and ${base + 2}`}
              aria-pressed={joins[base]}
              onFocus={() => setCurrent(base)}
              onClick={() => setJoins(joins.with(base, !joins[base]))}
            />
          )}
        </span>
      ))}
    </div>
  );
}

function Play({ score, isCut }: { score: Score; isCut: boolean }) {
  const copies = score.phrases.filter((phrase) => lengthOf(phrase) > 1);
  const behind = score.bits - score.optimal_bits;
  return (
    <>
      <div class="panel summary">
        <div class="headline" role="status">
          <p class="stat main" data-testid="score">
            <b>{decimal(score.bits, 2)}</b> <span>bits, your parse</span>
          </p>
          <p class="stat">
            <b>{decimal(score.optimal_bits, 2)}</b> <span>the optimum</span>
          </p>
          <p class="stat">
            {behind < 1e-6 ? (
              <>
                <b class="verified">✓ optimal</b> <span>no parse is shorter</span>
              </>
            ) : (
              <>
                <b>{decimal(behind, 2)}</b> <span>bits still to find</span>
              </>
            )}
          </p>
          <p class="stat">
            <b>{bits(score.plain_bits)}</b> <span>at 2 bits per base</span>
          </p>
        </div>
      </div>
      <Panel
        title="Place the dashes"
        tools={
          <>
            <button type="button" onClick={() => setJoins([])}>
              Start again
            </button>
            <button type="button" onClick={() => setJoins(score.optimal_joins)}>
              Show the optimum
            </button>
          </>
        }
      >
        <p>
          Click a dash to take it out, and the gap to put it back. Letters without dashes between them are one
          copy, which is legal if the same letters start somewhere earlier. A single base costs log₂ 5 bits; a
          copy costs that too, and then its start and its length, as Powell et al. price them.
        </p>
        <Board score={score} />
        {isCut && (
          <p class="muted">
            These are the first {score.letters.length} bases.{" "}
            <button type="button" class="link" onClick={() => chooseSource(fromExample("tpa-window"))}>
              Play on a window that is rich in repeats
            </button>
          </p>
        )}
        {copies.length > 0 && (
          <Table caption="Your copies" columns={columnsOf(score.letters)} rows={copies} pageSize={20} />
        )}
      </Panel>
    </>
  );
}

export function Game() {
  const current = state.value;
  const opening = useJob(({ engine }) => openSequence(engine(), current), sequenceInputs(current));
  const opened = opening.status === "done" ? opening.value : undefined;
  const scoring = useJob(
    async () => opened?.engine.ask((api) => api.score(Uint8Array.from(current.joins ?? "", Number))),
    [opened, current.joins],
  );
  if (scoring.error) return <Alert>{scoring.error.message}</Alert>;
  if (opened && scoring.value)
    return <Play score={scoring.value} isCut={opened.summary.bases > scoring.value.letters.length} />;
  return (
    <JobView job={opening} headline={() => null}>
      {() => null}
    </JobView>
  );
}
