// Starts the search for findings on the other cores while a long run is still encoding.

import { useMemo } from "preact/hooks";
import type { State } from "../state/link";
import { isCustomModel } from "../state/models";
import { sequenceInputs } from "../state/open";
import { type Survey, useSurvey } from "./findings";
import type { Run } from "./run";

/** The search does not start early on a longer sequence, because the run needs the memory. */
const MOST_BASES = 40e6;
const SURVEYED_PANELS = ["findings", "finding", "dots"];

/** Returns whether the finished run will show a panel that needs the findings. */
function expectsFindings(current: State): boolean {
  const { show, reference, pins, lesson, mode, step, lift } = current;
  if (show) return show.split(",").some((id) => SURVEYED_PANELS.includes(id));
  const isPlain = [reference, current["ref-record"], pins, lesson, step, lift].every(
    (set) => set === undefined,
  );
  return isPlain && mode !== "embed" && !isCustomModel(current);
}

/**
 * `run` is the last finished run. `encodedBases` is set while a long run is encoding, to the length of its
 * DNA.
 */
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
