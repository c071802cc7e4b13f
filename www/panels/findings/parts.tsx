// What these panels share: waiting for a worker, and stepping through places.

import type { ComponentChildren } from "preact";
import { useEffect } from "preact/hooks";
import { type Job, resultOf, useJob } from "../../engine/job";
import type { Locus, Span } from "../../engine/types";
import { zoomAround } from "../../plots/zoom";
import type { Mark } from "../../results/axis";
import { openAside, spotlight } from "../../results/findings";
import type { Listing, Row } from "../../results/listing";
import type { RunScene } from "../../results/scene";
import { update } from "../../state/address";
import { type Opened, sequenceInputs } from "../../state/open";
import { count } from "../../ui/format";
import { JobStatus } from "../../ui/status";
import { Frame } from "../frame";

export interface BodyProps {
  scene: RunScene;
}

export const useAside = ({ run: { setup } }: RunScene) =>
  useJob((context) => openAside(context, setup), sequenceInputs(setup));

/** The worker that holds the search for repeats, once it has finished. */
export function useSurveyed({ survey }: RunScene): Opened | undefined {
  useEffect(survey.want, []);
  return resultOf(survey.job);
}

/** Asks for the findings, and gives them once they are listed. */
export function useFindings(scene: RunScene): Listing | undefined {
  useSurveyed(scene);
  return scene.listing;
}

/** Chooses one place of a finding, and zooms to it. */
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

export const locusOf = ({ start, end }: Span, name = "", reverse = false): Locus => ({
  name,
  parts: [{ start, end, reverse }],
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

/** Previous and next, round and round. */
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
