// The search for findings starts on the other cores while a long run is still encoding.

import { useMemo } from "preact/hooks";
import type { State } from "../state/link";
import { isOwn } from "../state/models";
import { sequenceInputs } from "../state/open";
import { type Survey, useSurvey } from "./findings";
import type { Run } from "./run";

/** A longer sequence needs the memory for its run. */
const MOST_BASES = 40e6;
const SURVEYED_PANELS = ["findings", "finding", "dots"];

/** Whether the finished run will have a panel that asks for findings. */
function expectsFindings(current: State): boolean {
  const { show, reference, pins, lesson, mode, step, lift } = current;
  if (show) return show.split(",").some((id) => SURVEYED_PANELS.includes(id));
  const isPlain = [reference, current["ref-record"], pins, lesson, step, lift].every(
    (set) => set === undefined,
  );
  return isPlain && mode !== "embed" && !isOwn(current);
}

/** `run` is the last that has ended. `encodedBases` is the length of the DNA that a long run is encoding. */
export function useEarlySurvey(
  current: State,
  run: Run | undefined,
  encodedBases: number | undefined,
): Survey {
  const isEncoding = encodedBases !== undefined;
  const setup = isEncoding || !run ? current : run.setup;
  const early = useMemo(() => ({ hasStarted: false }), sequenceInputs(setup));
  early.hasStarted ||= isEncoding && encodedBases <= MOST_BASES;
  return useSurvey(setup, { isExpected: early.hasStarted && expectsFindings(current), isEncoding });
}
