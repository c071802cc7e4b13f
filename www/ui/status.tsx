import type { ComponentChildren } from "preact";
import type { Job } from "../engine/job";

export function Alert({ children }: { children: ComponentChildren }) {
  return (
    <div role="alert" class="alert">
      {children}
    </div>
  );
}

function Running({ job }: { job: Job<unknown> }) {
  const { stage, fraction } = job.progress.value;
  return (
    <div class="running">
      <span role="status">{stage}…</span>
      <progress value={fraction} aria-label={stage} />
      <button type="button" onClick={job.cancel}>
        Cancel
      </button>
    </div>
  );
}

/** Progress with Cancel, or why there is no result. `remedy` follows an error's message. */
export function JobStatus({ job, remedy }: { job: Job<unknown>; remedy?: ComponentChildren }) {
  if (job.status === "running") return <Running job={job} />;
  if (job.status === "done") return null;
  if (job.status === "failed") {
    return (
      <Alert>
        <p>{job.error?.message}</p>
        {remedy}
      </Alert>
    );
  }
  return (
    <div class="running">
      <span role="status">Cancelled.</span>
      <button type="button" onClick={job.retry}>
        Run again
      </button>
    </div>
  );
}
