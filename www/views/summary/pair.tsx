// The note and the buttons for a sequence that has a reference.

import type { Run } from "../../results/run";
import { state, update } from "../../state/address";
import { chooseReference, letPageChoose } from "../../state/choosing";
import { viewOf } from "../../state/link";
import { algorithmName, referenceName } from "../../state/names";
import { canBeReference, joinPair, swapPair } from "../../state/pair";
import { MutualInformation } from "./mutual";

export function PairNote({ run }: { run: Run }) {
  if (run.usesReference) return <MutualInformation run={run} />;
  return (
    <p data-testid="unused-reference">
      {algorithmName(run.setup)} cannot use a reference, so this size is without{" "}
      <b>{referenceName(run.setup)}</b>.{" "}
      <button type="button" class="link control" onClick={letPageChoose}>
        Let the page choose the algorithm
      </button>
    </p>
  );
}

export function PairActions({ run: { setup } }: { run: Run }) {
  const { show } = state.value;
  const isListed = show ? show.includes("differences") : ["explore", "relate"].includes(viewOf(state.value));
  // If the reference is a record of the same file, the two can be swapped only if the sequence is a record
  // too.
  const canSwap = canBeReference(setup) && (setup.reference ?? setup.record) !== undefined;
  return (
    <>
      {!isListed && (
        <button
          type="button"
          onClick={() => update({ show: "differences,pair-dots,profile", big: undefined })}
        >
          List what differs
        </button>
      )}
      {canSwap && (
        <button type="button" title="Make this sequence the reference of the other" onClick={swapPair}>
          Swap
        </button>
      )}
      {setup.reference && (
        <>
          <button type="button" title="Compress the two as one file" onClick={joinPair}>
            Join as records
          </button>
          <button type="button" class="wide-only" onClick={() => chooseReference(undefined)}>
            Remove the reference
          </button>
        </>
      )}
    </>
  );
}
