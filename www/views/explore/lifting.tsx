// Stepping through TurboOptLift.

import type { LiftStep } from "../../engine/types";
import { update } from "../../state/address";
import { bits, count, counted } from "../../ui/format";
import { Player } from "./player";

function verdict({ position, rupture_from, gain, gain_without }: LiftStep): string {
  if (position === 0)
    return "A rupture could start here. Its curve falls by the flag, then by one bit each time its length needs a longer codeword.";
  if (rupture_from === undefined)
    return `No potential rupture beats keeping to the code, which gives ${bits(gain)} bits.`;
  return `Lift: keeping to the code would give ${bits(gain_without)} bits, and the rupture from ${count(rupture_from)} gives ${bits(gain)}.`;
}

export function LiftSteps({ step }: { step: LiftStep }) {
  const goTo = (position?: number) =>
    position === undefined ? undefined : () => update({ lift: String(position) }, "lift");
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
        <b>After {counted(step.position, "base")}.</b> {verdict(step)} The raw curve is at{" "}
        {bits(step.raw_gain)}. So far {counted(step.ruptures, "rupture")}, and {count(step.potential)}{" "}
        potential
        {step.potential > step.candidates.length && `, of which ${step.candidates.length} are drawn`}.
      </p>
    </div>
  );
}
