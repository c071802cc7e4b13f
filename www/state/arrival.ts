// Tracks the input that is being read or fetched. Any newer choice of input cancels it.

import { signal } from "@preact/signals";
import type { Stage } from "../engine/client";
import { type Context, contextOf } from "../engine/context";
import { errorOf } from "../engine/errors";
import { fault } from "./faults";

/** A sequence and a reference can arrive at the same time, so each has a separate lane. */
type Lane = "source" | "reference";

/** This is the progress of the arriving input. While it is set, the result on screen is out of date. */
export const arrival = signal<Stage | undefined>(undefined);

const lanes = new Map<Lane, AbortController>();

export function cancelArrival(lane?: Lane): void {
  for (const [busyLane, controller] of lanes) {
    if (lane && lane !== busyLane) continue;
    controller.abort();
    lanes.delete(busyLane);
  }
  if (lanes.size === 0) arrival.value = undefined;
}

/** Runs `work`, and then calls the function that it returns, unless newer input has been chosen meanwhile. */
export function bring(lane: Lane, work: (context: Context) => Promise<() => void>): void {
  cancelArrival(lane);
  const controller = new AbortController();
  const { signal: cancelled } = controller;
  lanes.set(lane, controller);
  const context = contextOf(cancelled, {
    onProgress(stage) {
      arrival.value = stage;
    },
    // Most steps of an arrival are short, so a worker reports no progress unless it is asked to.
    isQuiet: true,
  });
  fault.value = undefined;
  context.report({ stage: "Reading", fraction: 0 });
  work(context)
    .then((apply) => cancelled.aborted || apply())
    .catch((thrown: unknown) => {
      if (!cancelled.aborted) fault.value = errorOf(thrown);
    })
    .finally(() => cancelled.aborted || cancelArrival(lane));
}
