// The controls for stepping through TurboOptLift.

import type { LiftStep } from "../../engine/types";
import { state, update } from "../../state/address";
import { bits, count, counted, inBits } from "../../ui/format";
import { Glossed } from "../../ui/term";
import { Player } from "./player";

function verdict({ position, rupture_from, gain, gain_without }: LiftStep): string {
  if (position === 0)
    return "A rupture could start here. Its curve falls by the flag, then by one bit each time its length needs a longer codeword.";
  if (rupture_from === undefined)
    return `No potential rupture is better than going on with the code, which gives ${inBits(gain)}.`;
  return `Lift: going on with the code would give ${inBits(gain_without)}, and the rupture from ${count(rupture_from)} gives ${bits(gain)}.`;
}

export function LiftSteps({ step, length }: { step: LiftStep; length: number }) {
  const read = Math.min(Number(state.value.lift ?? step.position), length);
  const goTo = (position?: number) =>
    position === undefined ? undefined : () => update({ lift: String(position) }, "lift");
  const waiting =
    read > step.position &&
    `That is inside a codeword, so the last choice was made at ${count(step.position)}.`;
  const drawn =
    step.potential > step.candidates.length ? `, of which ${step.candidates.length} are drawn` : "";
  const tally = `So far ${counted(step.ruptures, "rupture")}, and ${count(step.potential)} potential${drawn}.`;
  return (
    <div class="steps" data-testid="lifting">
      <Player
        onBack={goTo(step.previous)}
        onForward={goTo(step.next)}
        onClose={() => update({ lift: undefined })}
      >
        <button type="button" aria-disabled={step.next_lift === undefined} onClick={goTo(step.next_lift)}>
          Next rupture
        </button>
      </Player>
      <p role="status">
        <b>After {counted(read, "base")}.</b>{" "}
        <Glossed>{[waiting, verdict(step), tally].filter(Boolean).join(" ")}</Glossed>
      </p>
    </div>
  );
}
