// Checks that a run's stream decodes. Another worker does this, so that the plots stay responsive.

import { transfer } from "comlink";
import { useJob } from "../../engine/job";
import { afterSearches } from "../../results/parted-search";
import type { Run } from "../../results/run";
import { Glossed } from "../../ui/term";

export function Verdict({ run }: { run: Run }) {
  const job = useJob(
    async (context) => {
      await afterSearches(context);
      const { bases, alphabet } = run.outcome.report;
      const checker = context.engine();
      const proof = await run.engine.ask((api) => api.proof());
      const moved = transfer(proof, [proof.stream.buffer, proof.bases.buffer]);
      const seconds = await checker.ask((api) => api.verify(run.choice, moved, bases, alphabet));
      checker.release();
      return seconds;
    },
    [run.outcome],
  );
  if (job.status === "failed")
    return (
      <span role="alert" class="failed">
        {job.error?.message}
      </span>
    );
  if (job.status === "done")
    return (
      <span class="verified" data-testid="verdict" data-seconds={job.value}>
        ✓ <Glossed>decodes exactly</Glossed>
      </span>
    );
  const percent = Math.round(100 * job.progress.value.fraction);
  return <span class="muted">decoding to check… {percent > 0 && `${percent}%`}</span>;
}
