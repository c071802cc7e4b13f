// The summary of a run: its ratio, a sentence, and its buttons.

import { useState } from "preact/hooks";
import { SummarySearch } from "../../panels/findings/ways";
import { Swatch } from "../../plots/legend";
import type { Run } from "../../results/run";
import { state, welcomeSource } from "../../state/address";
import { isCovered, unlessCovered } from "../../state/covers";
import { receiveOther } from "../../state/intake";
import { viewOf } from "../../state/link";
import { algorithmName, sequenceName } from "../../state/names";
import { isChosenByPage } from "../../state/page-choices";
import { canPin, isPinned, togglePin, unpin } from "../../state/pins";
import { chooseView } from "../../state/views";
import { FileButton } from "../../ui/field";
import { bits, count, counted, decimal, inBits } from "../../ui/format";
import { Glossed } from "../../ui/term";
import { Account } from "./account";
import { Facts, lengthOf } from "./facts";
import { Likeness } from "./likeness";
import { ResultMenu } from "./menu";
import { PairActions, PairNote } from "./pair";
import { Saving } from "./saving";
import { Scale } from "./scale";
import { howMuch, letterOf, where } from "./sentence";
import { Verdict } from "./verdict";

interface Props {
  run: Run;
  /** If there are several results, this is the colour of this one's curves. */
  colour?: string;
}

interface SentenceProps {
  run: Run;
  /** This is true for a pinned result, and false for the current one. */
  isPin?: boolean;
  /** This is true if the line above has already named the sequence. */
  followsFacts?: boolean;
}

/**
 * Returns the reason for the saving. With a reference, the note on mutual information gives the reason
 * instead.
 */
function reasonOf({ outcome, played, setup, summary, usesReference }: Run): string {
  if (usesReference) return "";
  const areReads = summary.format === "FASTQ" && summary.record_count > 1;
  return where(outcome, {
    areReads,
    isShuffled: setup.shuffle !== undefined,
    isCustomModel: played !== undefined,
  });
}

function Sentence({ run, isPin, followsFacts }: SentenceProps) {
  const { setup, outcome, played } = run;
  const { report } = outcome;
  return (
    <p class="sentence">
      {followsFacts ? (
        "With"
      ) : (
        <>
          <b>{sequenceName(setup)}</b> ({lengthOf(run.summary)}) with
        </>
      )}{" "}
      <b>{algorithmName(setup)}</b>
      {!isPin && isChosenByPage() && ", chosen for you"}:{" "}
      <span data-testid={isPin ? undefined : "model-bits"}>
        {unlessCovered("size", inBits(report.model_bits))} of code
      </span>
      , {isCovered("size") ? "covered until you answer." : `${howMuch(report)}.`}{" "}
      {played && (
        <span data-testid={isPin ? undefined : "model-length"}>
          The model itself is {counted(played.sourceBytes, "byte")}, or {count(played.sourceBits)} bits
          deflated.{" "}
        </span>
      )}
      <span class="where">{!isCovered("size", "place", "phrase") && <Glossed>{reasonOf(run)}</Glossed>}</span>{" "}
      <Verdict run={run} />
    </p>
  );
}

function Ratio({ run: { outcome }, colour, testId }: Props & { testId: string }) {
  return (
    <p class="ratio" data-testid={testId}>
      {colour && <Swatch colour={colour} shape="line" />}
      <b>{unlessCovered("size", decimal(outcome.report.bits_per_base, 4))}</b>{" "}
      <span>
        <Glossed>{`bits per ${letterOf(outcome.report)}`}</Glossed>
      </span>
    </p>
  );
}

/** Shows further notes on a run. On a phone the remarks are in the menu instead. */
function Notes({ run, remarks }: { run: Run; remarks: string }) {
  const { claimed_bits: claim, bases } = run.outcome.report;
  const { set_aside: setAside } = run.summary;
  return (
    <>
      {claim !== undefined && (
        <p data-testid="claim">
          <b>The paper’s claim:</b> {bits(claim)} bits, or {decimal(claim / bases, 4)} per base. That is only
          the paper’s count. No stream of that size can be decoded.
        </p>
      )}
      {run.reference && !isCovered("size") && <PairNote run={run} />}
      {setAside.length > 0 && <p class="muted">Set aside, and kept in the archive: {setAside.join(", ")}.</p>}
      {remarks && <p class="muted remarks">{remarks}</p>}
    </>
  );
}

export function PinnedResult({ run, colour }: Props) {
  return (
    <div class="result">
      <Ratio {...{ run, colour }} testId="pinned-ratio" />
      <div class="words">
        <Sentence run={run} isPin />
      </div>
      <button
        type="button"
        class="quiet control"
        aria-label={`Unpin ${algorithmName(run.setup)} on ${sequenceName(run.setup)}`}
        onClick={() => unpin(run.setup)}
      >
        ✕
      </button>
    </div>
  );
}

function remarksOf({ outcome: { report } }: Run): string {
  const { published } = report;
  const quoted = published
    ? [
        `This is the papers’ ${published.sequence}. Published: ${decimal(published.bits_per_base, 4)} bits per base (${published.paper}).`,
      ]
    : [];
  return isCovered("size") ? "" : [...quoted, ...report.remarks].join(" ");
}

function Actions({ run }: { run: Run }) {
  const { lesson, source } = state.value;
  const isExplored = viewOf(state.value) === "explore";
  const mayCompare = hasRoomForAccount() && !run.played && !run.reference && run.summary.alphabet === "dna";
  return (
    <>
      {isExplored && !run.played && <SummarySearch run={run} />}
      {mayCompare && (
        <FileButton
          label="Compare with another sequence…"
          onFiles={(files) => receiveOther(files, run.summary)}
        />
      )}
      {run.reference && !lesson && <PairActions run={run} />}
      {run.played && (
        <button type="button" class="wide-only" onClick={() => chooseView("compare")}>
          Who does it beat?
        </button>
      )}
      {isExplored && source !== welcomeSource.value && (
        <button
          type="button"
          class="wide-only"
          aria-pressed={isPinned(run.setup)}
          disabled={!isPinned(run.setup) && !canPin()}
          title="Keep this result beside the next one"
          onClick={() => togglePin(run.setup)}
        >
          Pin
        </button>
      )}
    </>
  );
}

/** Returns false in the modes that need the space for something else. The summary is then one sentence. */
function hasRoomForAccount(): boolean {
  const { lesson, mode, step, lift, pins, show } = state.value;
  const isInUse = [lesson, step, lift, pins].some((setting) => setting !== undefined);
  return !isInUse && !show?.startsWith("letters") && mode !== "embed" && viewOf(state.value) === "explore";
}

export function Result({ run, colour }: Props) {
  const { seconds, memory, account } = run.outcome;
  const [isSaving, setSaving] = useState(false);
  const remarks = remarksOf(run);
  const isFull = hasRoomForAccount();
  return (
    <>
      {run.reference && !state.value.lesson && !state.value.pins && state.value.mode !== "embed" && (
        <Likeness />
      )}
      <div
        class={`result ${isFull ? "full" : ""}`}
        data-testid="time"
        data-seconds={seconds}
        data-memory={memory}
      >
        <Ratio {...{ run, colour }} testId="bits-per-base" />
        {isFull && !run.usesReference && <Scale run={run} />}
        <div class="words">
          {isFull && <Facts run={run} />}
          <Sentence run={run} followsFacts={isFull} />
          <Notes {...{ run, remarks }} />
          {isPinned(run.setup) && (
            <p role="status" class="control">
              <b>Pinned.</b> Now change the algorithm, a parameter or the sequence, to see the two side by
              side.
            </p>
          )}
          {isSaving && <Saving run={run} onDone={() => setSaving(false)} />}
        </div>
        <div class="result-foot">
          {isFull && <Account rows={account} />}
          <div class="actions control">
            <Actions run={run} />
          </div>
        </div>
        <div class="result-menu control">
          <ResultMenu {...{ run, remarks, isSaving }} onSave={() => setSaving(true)} />
        </div>
      </div>
    </>
  );
}
