// Shows the weights that a custom model gave at the selected base.

import type { Run } from "../../results/run";
import { useStepping } from "../../results/stepping";
import { state } from "../../state/address";
import { percent } from "../../ui/format";

export function SelectedWeights({ run }: { run: Run }) {
  const { sel } = state.value;
  const step = useStepping(run, sel === undefined ? undefined : Number(sel) - 1)?.step;
  const chances = step?.fields.findLast(({ probabilities }) => probabilities.length > 0)?.probabilities;
  if (!chances) return null;
  const shares = chances.map(([base, chance]) => `${base} ${percent(chance)}`);
  return <b data-testid="weights">Your weights: {shares.join(", ")}. </b>;
}
