// The layout of every view: progress or a summary, with the stage below it.

import type { ComponentChildren } from "preact";
import { useMemo, useRef } from "preact/hooks";
import type { Job } from "../engine/job";
import { arrival, cancelArrival } from "../state/arrival";
import { isCovered, unlessCovered } from "../state/covers";
import { JobStatus, Running } from "../ui/status";
import { Glossed } from "../ui/term";
import { Remedies } from "./remedies";
import { OlderRecipe } from "./summary/recipe";
import { ReadingWarnings } from "./warnings";

interface SummaryProps {
  /** The summary describes the result of this job. */
  job?: Job<unknown>;
  children?: ComponentChildren;
}

/**
 * While input is arriving, its progress replaces the summary. The summary keeps its height until the next
 * result, so that the old panels do not jump and get drawn again.
 */
export function Summary({ job, children }: SummaryProps) {
  const element = useRef<HTMLDivElement>(null);
  const isHeld = arrival.value !== undefined || job?.status === "running";
  const minHeight = useMemo(() => {
    const last = isHeld ? element.current?.getBoundingClientRect() : undefined;
    return last && `${last.height}px`;
  }, [isHeld]);
  return (
    <div ref={element} class="summary" style={{ minHeight }}>
      {arrival.value ? <Running stage={arrival.value} onCancel={() => cancelArrival()} /> : children}
      {!arrival.value && <ReadingWarnings />}
      <OlderRecipe />
    </div>
  );
}

/** Shows progress, or an error with its remedies, or `children` once the job is done. */
export function Outcome({ job, children }: { job: Job<unknown>; children?: ComponentChildren }) {
  return job.status === "done" ? children : <JobStatus job={job} remedy={<Remedies job={job} />} />;
}

interface HeadlineProps {
  figure: string;
  unit: string;
  testId: string;
  /** This is the name of the sequence, which starts the sentence. */
  of: string;
  children: string;
}

/** Shows one large figure and a sentence. */
export function Headline({ figure, unit, testId, of, children }: HeadlineProps) {
  return (
    <div class="result" data-testid={testId}>
      <p class="ratio">
        <b>{unlessCovered("finding", figure)}</b> <span>{unit}</span>
      </p>{" "}
      <p class="words sentence">
        <b>{of}</b>
        <Glossed>{isCovered("finding") ? ": the finding is covered until you answer." : children}</Glossed>
      </p>
    </div>
  );
}

export const isStale = (job: Job<unknown>) => job.status !== "done" || arrival.value !== undefined;
