import type { Stage } from "../client";
import type { Growing, Progress } from "../types";

/** Each report repaints the page, which on a small machine takes time from the work itself. */
const REPORT_EVERY_MS = 150;
let lastReport = { stage: "", at: 0 };
/** The curve of the current run. It is sent with the next progress report. */
let growing: Growing | undefined;
/** For a shorter run, the unfinished curve would only flash on the screen. */
const LONG_RUN_MS = 800;

export const progress: Progress = (stage, fraction) => {
  const at = performance.now();
  if (stage === lastReport.stage && fraction > 0 && at - lastReport.at < REPORT_EVERY_MS) return;
  lastReport = { stage, at };
  self.postMessage({ progress: { stage, fraction, growing } satisfies Stage });
};

/**
 * Gives `run` a callback for its growing curve. The curve is passed on once the run seems to be a long one.
 */
export function showingGrowth<Result>(run: (onGrowth: (curve: Growing) => void) => Result): Result {
  const start = performance.now();
  try {
    return run((curve) => {
      const elapsed = performance.now() - start;
      const isLong = elapsed > REPORT_EVERY_MS && (elapsed * curve.bases) / curve.coded > LONG_RUN_MS;
      if (isLong || growing) growing = curve;
    });
  } finally {
    growing = undefined;
  }
}
