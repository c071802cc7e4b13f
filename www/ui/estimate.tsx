// Asks the user before starting work that will take a long time.

import { useState } from "preact/hooks";
import { duration } from "./format";

const WORTH_ASKING_SECONDS = 30;

/**
 * In a job, `await permit(seconds)` continues at once if the time is short. Otherwise it waits for the user
 * to agree.
 */
export function usePermit(worthAskingSeconds = WORTH_ASKING_SECONDS) {
  const [asking, setAsking] = useState<{ seconds: number; agree(): void }>();
  const permit = (seconds: number, signal: AbortSignal) =>
    new Promise<void>((resolve) => {
      if (seconds < worthAskingSeconds) return resolve();
      signal.addEventListener("abort", () => setAsking(undefined));
      setAsking({ seconds, agree: () => resolve(setAsking(undefined)) });
    });
  const question = asking && (
    <div class="running">
      <p role="status">
        This will take an estimated {duration(asking.seconds)}. Fewer bases or a faster algorithm take less.
      </p>
      <button type="button" class="primary" onClick={asking.agree}>
        Start
      </button>
    </div>
  );
  return { permit, question };
}
