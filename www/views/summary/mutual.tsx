// Shows how much the reference helps: the bits of the sequence alone, its bits given the reference, and the
// difference.

import { useJob } from "../../engine/job";
import type { Run } from "../../results/run";
import { referenceName, sequenceName } from "../../state/names";
import { choiceOf, openSequence } from "../../state/open";
import { bits, percent } from "../../ui/format";
import { JobStatus } from "../../ui/status";
import { Glossed } from "../../ui/term";

export function MutualInformation({ run }: { run: Run }) {
  const job = useJob(
    async ({ engine }) => {
      const { engine: worker } = await openSequence(engine(), run.setup);
      const { report, decodes } = await worker.ask((api) => api.compare(choiceOf(run.setup)));
      worker.release();
      if (!decodes) throw new Error("The stream for the sequence alone does not decode.");
      return report.model_bits;
    },
    [run],
  );
  if (job.status !== "done" || job.value === undefined) return <JobStatus job={job} />;
  const alone = job.value;
  const given = run.outcome.report.model_bits;
  const nameOf = ({ record_count, records }: Run["summary"], fallback: string) =>
    !run.setup.reference && record_count === 1 && records[0]?.name !== "sequence"
      ? records[0]?.name
      : fallback;
  const reference = run.reference && nameOf(run.reference, referenceName(run.setup) ?? "the reference");
  return (
    <p data-testid="mutual">
      <b>{nameOf(run.summary, sequenceName(run.setup))}</b> takes <b>{bits(alone)}</b> bits alone, and{" "}
      <b>{bits(given)}</b> given <b>{reference}</b>. The difference estimates their{" "}
      <Glossed>mutual information</Glossed>: <b>{bits(alone - given)} bits</b>, or{" "}
      {percent((alone - given) / alone)} of its bits.
    </p>
  );
}
