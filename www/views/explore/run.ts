import { type Job, useJob } from "../../engine/job";
import type { Outcome } from "../../engine/types";
import type { State } from "../../state/link";
import { choiceOf, type Opened, openBoth, runInputs } from "../../state/open";

/** A finished run, and the worker that holds it. */
export interface Run extends Opened {
  state: State;
  /** `memory` is what the worker holds in all, in bytes. */
  outcome: Outcome & { memory: number };
}

export function useRun(state: State): Job<Run> {
  return useJob(async ({ engine }) => {
    const opened = await openBoth(engine(), state);
    return { ...opened, state, outcome: await opened.engine.ask((api) => api.run(choiceOf(state))) };
  }, runInputs(state));
}
