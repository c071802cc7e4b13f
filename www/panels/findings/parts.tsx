// Helpers that the findings panels share, for waiting for a worker and for stepping through places.

import type { ComponentChildren } from "preact";
import { useEffect } from "preact/hooks";
import { type Job, resultOf, useJob } from "../../engine/job";
import type { Locus, Span, Strand } from "../../engine/types";
import { zoomAround } from "../../plots/zoom";
import { openInSeparateWorker } from "../../results/findings";
import type { Listing, Row } from "../../results/listing";
import type { RunScene } from "../../results/scene";
import { update } from "../../state/address";
import { type Mark, spotlight } from "../../state/marks";
import { type Opened, sequenceInputs } from "../../state/open";
import { count } from "../../ui/format";
import { JobStatus } from "../../ui/status";
import { Frame } from "../frame";

export interface BodyProps {
  scene: RunScene;
}

export const useSeparateWorker = ({ run: { setup } }: RunScene) =>
  useJob((context) => openInSeparateWorker(context, setup), sequenceInputs(setup));

/** Returns the worker that holds the search for repeats, once the search has finished. */
export function useSurveyed({ survey }: RunScene): Opened | undefined {
  useEffect(survey.want, []);
  return resultOf(survey.job);
}

/** Requests the findings, and returns them once they are listed. */
export function useFindings(scene: RunScene): Listing | undefined {
  useSurveyed(scene);
  return scene.listing;
}

/** Selects one copy of a finding, and zooms to it. */
export async function choose({ engine, summary }: Listing, row: Row, place = row.main): Promise<void> {
  const { bases } = await engine.ask((api) => api.site(row.index, place));
  const zoom = zoomAround(bases, summary.bases);
  update({ row: String(row.index + 1), copy: String(place + 1), zoom, sel: undefined }, "finding");
}

export function Waiting({ job, children }: { job: Job<unknown>; children?: ComponentChildren }) {
  return (
    <Frame>
      <div>
        <JobStatus job={job} />
        {children}
      </div>
    </Frame>
  );
}

/** Marks places on every plot, until the panel closes or a base is selected. */
export function useSpotlight(marks: Mark[] | undefined, inputs: unknown[]): void {
  useEffect(() => {
    if (marks) spotlight.value = marks;
    return () => {
      if (spotlight.peek() === marks) spotlight.value = undefined;
    };
  }, inputs);
}

export const locusOf = ({ start, end }: Span, name = "", strand: Strand = "+"): Locus => ({
  name,
  parts: [{ start, end, strand }],
});

export const spanOf = ({ parts }: Locus): Span =>
  parts.reduce<Span>(
    (all, { start, end }) => ({ start: Math.min(all.start, start), end: Math.max(all.end, end) }),
    { start: Infinity, end: 0 },
  );

interface SteppingProps {
  noun: string;
  index: number;
  total: number;
  onStep(index: number): void;
}

/** Previous and Next buttons. After the last item comes the first. */
export function Stepping({ noun, index, total, onStep }: SteppingProps) {
  const step = (by: number, name: string, face: ComponentChildren) => (
    <button
      type="button"
      aria-label={`${name} ${noun}`}
      disabled={total < 2}
      onClick={() => onStep((index + total + by) % total)}
    >
      {face}
    </button>
  );
  return (
    <span class="stepping control">
      {step(-1, "Previous", "‹")}
      <span>{`${count(index + 1)} of ${count(total)}`}</span>
      {step(1, "Next", "›")}
    </span>
  );
}
