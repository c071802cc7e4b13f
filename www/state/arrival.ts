// What is on its way to the page. Whatever is chosen next cancels it, by whichever door it comes.

import { signal } from "@preact/signals";
import { Engine, type Stage } from "../engine/client";
import { errorOf, fault } from "../engine/faults";
import type { Context } from "../engine/job";

/** A reference may arrive alongside a sequence, so each has a lane. */
type Lane = "source" | "reference";

/** While there is one, the result on screen is no longer the current one. */
export const arrival = signal<Stage | undefined>(undefined);

const lanes = new Map<Lane, AbortController>();

export function cancelArrival(lane?: Lane): void {
  for (const [own, controller] of lanes) {
    if (lane && lane !== own) continue;
    controller.abort();
    lanes.delete(own);
  }
  if (lanes.size === 0) arrival.value = undefined;
}

/** Runs `work` and then does what it gives, unless something else has been chosen meanwhile. */
export function bring(lane: Lane, work: (context: Context) => Promise<() => void>): void {
  cancelArrival(lane);
  const controller = new AbortController();
  const { signal: cancelled } = controller;
  lanes.set(lane, controller);
  const report = (stage: Stage) => {
    if (!cancelled.aborted) arrival.value = stage;
  };
  // Most steps of an arrival are too short to be worth their own progress, and so are quiet unless told.
  const engine: Context["engine"] = ({ quiet } = { quiet: true }) => {
    cancelled.throwIfAborted();
    const borrowed = new Engine({ onProgress: quiet ? undefined : report });
    cancelled.addEventListener("abort", () => borrowed.release());
    return borrowed;
  };
  fault.value = undefined;
  report({ stage: "Reading", fraction: 0 });
  work({ engine, report, signal: cancelled })
    .then((apply) => cancelled.aborted || apply())
    .catch((thrown: unknown) => {
      if (!cancelled.aborted) fault.value = errorOf(thrown);
    })
    .finally(() => cancelled.aborted || cancelArrival(lane));
}
