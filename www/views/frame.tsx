import type { ComponentChildren } from "preact";
import type { Job } from "../engine/job";
import { isArriving } from "../state/incoming";
import { JobStatus } from "../ui/status";
import { Remedies } from "./remedies";

interface Props<T> {
  job: Job<T>;
  /** What stands at the top once the job is done. */
  headline(value: T): ComponentChildren;
  /** The rest. While the next job runs it stays, dimmed, so that typing does not make it flicker. */
  children(value: T): ComponentChildren;
}

/** The shape of most views: progress or a headline, then the result. */
export function JobView<T>({ job, headline, children }: Props<T>) {
  return (
    <>
      <div class="panel summary">
        {isArriving.value ? (
          <span role="status">Reading…</span>
        ) : (
          <JobStatus job={job} remedy={<Remedies error={job.error} />} />
        )}
        {job.status === "done" && !isArriving.value && job.value && headline(job.value)}
      </div>
      {job.value && (
        <div class="stack" inert={job.status !== "done"}>
          {children(job.value)}
        </div>
      )}
    </>
  );
}
