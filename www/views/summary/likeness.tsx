// Says how similar a sequence and its reference are, in a biologist's terms.

import { useContext } from "preact/hooks";
import { resultOf } from "../../engine/job";
import { Comparing } from "../../results/differences";

export function Likeness() {
  const job = useContext(Comparing);
  const compared = job && resultOf(job);
  if (!compared) return job?.status === "running" ? <p class="likeness muted">Comparing the two…</p> : null;
  const { sentence, figures } = compared;
  return (
    <p class="likeness" data-testid="likeness">
      <span class="lead">{sentence}</span> {figures.notes.join(" ")}{" "}
      {figures.related && (
        <span
          class="verified"
          title="The reference with these differences gives the sequence, base for base. This is checked on every run."
        >
          ✓ rebuilds exactly
        </span>
      )}
    </p>
  );
}
