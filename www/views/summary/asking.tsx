// A custom model runs only after this button has been pressed.

import { batch } from "@preact/signals";
import { runCurrent } from "../../model/drafts";
import { state } from "../../state/address";
import type { Setup } from "../../state/link";
import { askFor } from "../../state/models";

export function AskToRun({ models }: { models: Setup[] }) {
  const isCurrent = models.includes(state.value);
  const areSeveral = models.length > 1;
  const run = () =>
    batch(() => {
      askFor(models);
      if (isCurrent) runCurrent();
    });
  const which = areSeveral
    ? `${models.length} models have`
    : isCurrent
      ? "This model has"
      : "A pinned model has";
  return (
    <div class="running">
      <button type="button" class="primary" data-testid="run-model" onClick={run}>
        Run the {areSeveral ? "models" : "model"}
      </button>
      <p class="words">
        {which} not been run. Code runs only when you ask, and cannot reach the page, the network or your
        files.
      </p>
    </div>
  );
}
