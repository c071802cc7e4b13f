import type { ComponentChildren } from "preact";
import type { Stage } from "../engine/client";
import type { Job } from "../engine/job";

export function Alert({ children }: { children: ComponentChildren }) {
  return (
    <div role="alert" class="alert">
      {children}
    </div>
  );
}

export function Running({ stage: { stage, fraction }, onCancel }: { stage: Stage; onCancel(): void }) {
  return (
    <div class="running">
      <span role="status">{stage}…</span>
      <progress value={fraction} aria-label={stage} />
      <button type="button" onClick={onCancel}>
        Cancel
      </button>
    </div>
  );
}

/** Shows a job's progress with a Cancel button, or why it has no result. `remedy` is shown after an error. */
export function JobStatus({ job, remedy }: { job: Job<unknown>; remedy?: ComponentChildren }) {
  if (job.status === "running") return <Running stage={job.progress.value} onCancel={job.cancel} />;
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
