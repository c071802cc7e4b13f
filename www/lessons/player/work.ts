// Keeps a student's work in a step's panels, so that it is still there when they return to the step.

import { useLayoutEffect } from "preact/hooks";
import { state } from "../../state/address";
import type { Course } from "../../state/lesson";
import type { State } from "../../state/link";
import { isCustomModel } from "../../state/models";
import { answerIn, changeAnswer, type Work } from "../progress";

/** Returns the work that `current` has and the original step does not. */
function workIn(current: State, step: State): Work | undefined {
  const { board, joins, help, bets, params } = current;
  if (joins !== undefined && joins !== step.joins && (step.board ?? board) === board)
    return { board, joins, help };
  if (bets !== undefined && bets !== step.bets) return { bets };
  const hasNewCode =
    isCustomModel(current) &&
    isCustomModel(step) &&
    params.code !== undefined &&
    params.code !== step.params.code;
  return hasNewCode ? { params } : undefined;
}

/**
 * `step` is the step as its author made it. It is undefined while the student is looking at another sequence.
 */
export function useKeptWork(course: Course, index: number, step: State | undefined): void {
  const current = state.value;
  const isAtStep = step !== undefined && current.page === step.page && current.mode !== "present";
  const work = isAtStep ? workIn(current, step) : undefined;
  useLayoutEffect(() => {
    const isNew = work && JSON.stringify(work) !== JSON.stringify(answerIn(course, index).work);
    if (isNew) changeAnswer(course, index, { work });
  }, [JSON.stringify(work)]);
}
