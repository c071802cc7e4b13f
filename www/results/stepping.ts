// Finds the step of the encoder, or of the decoder, at a base.

import { useRef } from "preact/hooks";
import { type Job, resultOf, useJob } from "../engine/job";
import type { EncoderStep, WrittenField } from "../engine/types";
import { state } from "../state/address";
import { openBoth } from "../state/open";
import { useLatest } from "../ui/latest";
import type { Run } from "./run";

/** The encoder is run again for each block of this many bases, and records the fields of that block only. */
const BLOCK = 8192;

export interface Stepping {
  job: Job<unknown>;
  step?: EncoderStep;
  /** This is true if any step of this run has used arithmetic coding. */
  isArithmetic: boolean;
  isDecoder: boolean;
}

export const isArithmetic = (field: WrittenField) => field.kept !== undefined;

export function useStepping(run: Run, base: number | undefined): Stepping | undefined {
  const block = base === undefined ? undefined : Math.floor(Math.min(base, run.summary.bases - 1) / BLOCK);
  const isDecoder = state.value.side === "decoder";
  const job = useJob(
    async ({ engine }) => {
      if (block === undefined) return undefined;
      const { engine: worker } = await openBoth(engine(), run.setup);
      const detailed = { start: block * BLOCK, end: (block + 1) * BLOCK };
      await worker.ask((api) => api.run(run.choice, { detailed, usesReference: run.usesReference }));
      if (isDecoder) await worker.ask((api) => api.decode());
      return worker;
    },
    [run, block, isDecoder],
  );
  const worker = resultOf(job);
  const step = useLatest(() => worker?.ask((api) => api.step(base ?? 0)), worker ?? run, [base]);
  const arithmeticRun = useRef<Run>(undefined);
  if (worker && step?.fields.some(isArithmetic)) arithmeticRun.current = run;
  return base === undefined
    ? undefined
    : { job, step, isDecoder, isArithmetic: arithmeticRun.current === run };
}
