// What these panels share: waiting for a worker, stepping through places, and taking bases away.

import type { ComponentChildren } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Engine } from "../../engine/client";
import { attempt } from "../../engine/faults";
import { type Job, resultOf, useJob } from "../../engine/job";
import type { Locus, Span } from "../../engine/types";
import { zoomAround } from "../../plots/zoom";
import type { Mark } from "../../results/axis";
import { openAside, spotlight } from "../../results/findings";
import type { Listing, Row } from "../../results/listing";
import type { RunScene } from "../../results/scene";
import { state, update } from "../../state/address";
import { fileStem } from "../../state/names";
import { type Opened, sequenceInputs } from "../../state/open";
import { download } from "../../ui/download";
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

export function Waiting({ job }: { job: Job<unknown> }) {
  return (
    <Frame>
      <div>
        <JobStatus job={job} />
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

interface TakingProps {
  opened: Opened;
  locus: Locus;
  onStrand?(isOther: boolean): void;
}

export const fastaOf = (engine: Engine, locus: Locus, isOther: boolean) =>
  engine.ask((api) => api.fastaOf(locus, isOther));

async function copy(text: string) {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    throw new Error("The browser did not allow copying. Save it as FASTA instead.");
  }
}

export function Taking({ opened: { engine, summary }, locus, onStrand }: TakingProps) {
  const [isOther, setOther] = useState(false);
  const [copied, setCopied] = useState<string>();
  const chosen = JSON.stringify([locus, isOther]);
  const save = async () => {
    const text = await fastaOf(engine, locus, isOther);
    const name = locus.name.slice(0, 60) || (/^>(\S+)/.exec(text)?.[1] ?? "").replace(":", " ");
    download(text, `${fileStem(state.value)} ${name}.fa`);
  };
  const copyIt = async () => {
    await copy(await fastaOf(engine, locus, isOther));
    setCopied(chosen);
  };
  return (
    <span class="taking control">
      <button type="button" onClick={() => attempt(copyIt)}>
        {copied === chosen ? "Copied" : "Copy"}
      </button>
      <button type="button" onClick={() => attempt(save)}>
        Save as FASTA
      </button>
      {summary.alphabet === "dna" && (
        <label>
          <input
            type="checkbox"
            checked={isOther}
            onChange={() => {
              setOther(!isOther);
              onStrand?.(!isOther);
            }}
          />
          Other strand
        </label>
      )}
    </span>
  );
}
