// Shows the errors of work that no caller waits for.

import { signal } from "@preact/signals";
import { Crash, errorOf } from "../engine/errors";

/** This error is shown above the view until the user dismisses it. */
export const fault = signal<Error | undefined>(undefined);

/**
 * Starts `work`, and shows any error. A crash is not shown here, because the job that owns the worker shows
 * it.
 */
export function attempt(work: () => unknown): void {
  (async () => work())().catch((thrown: unknown) => {
    if (!(thrown instanceof Crash)) fault.value = errorOf(thrown);
  });
}
