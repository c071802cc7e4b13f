// What a piece of long work is given: workers, a way to report progress, and a signal that cancels it.

import { Engine, type Stage } from "./client";
import type { Crash } from "./errors";

export interface Context {
  /** Borrows a worker until the work is cancelled. A quiet worker reports no progress. */
  engine(options?: { quiet: boolean }): Engine;
  report(stage: Stage): void;
  signal: AbortSignal;
}

interface Options {
  onProgress?(stage: Stage): void;
  onCrash?(crash: Crash): void;
  /** This says whether a worker is quiet when the work does not say. */
  isQuiet?: boolean;
}

/** Returns a context whose workers are released when `signal` aborts. */
export function contextOf(
  signal: AbortSignal,
  { onProgress, onCrash, isQuiet = false }: Options = {},
): Context {
  const report = (stage: Stage) => {
    if (!signal.aborted) onProgress?.(stage);
  };
  const engine = ({ quiet } = { quiet: isQuiet }) => {
    signal.throwIfAborted();
    const borrowed = new Engine({ onProgress: quiet ? undefined : report, onCrash });
    signal.addEventListener("abort", () => borrowed.release());
    return borrowed;
  };
  return { engine, report, signal };
}
