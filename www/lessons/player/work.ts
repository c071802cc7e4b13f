// Keeping what a student makes in a step's panels, so that it is there when they come back to the step.

import { useLayoutEffect } from "preact/hooks";
import { state } from "../../state/address";
import type { State } from "../../state/link";
import { isOwn } from "../../state/models";
import type { Course } from "../catalog";
import { answerIn, changeAnswer, type Work } from "../progress";

/** What `current` has that the step itself does not. */
function workIn(current: State, step: State): Work | undefined {
  const { board, joins, help, bets, params } = current;
  if (joins !== undefined && joins !== step.joins && (step.board ?? board) === board)
    return { board, joins, help };
  if (bets !== undefined && bets !== step.bets) return { bets };
  const hasOwnCode =
    isOwn(current) && isOwn(step) && params.code !== undefined && params.code !== step.params.code;
  return hasOwnCode ? { params } : undefined;
}

/** `step` is the step as its author made it. It is undefined while the student looks at another sequence. */
export function useKeptWork(course: Course, index: number, step: State | undefined): void {
  const current = state.value;
  const isAtStep = step !== undefined && current.page === step.page && current.mode !== "present";
  const work = isAtStep ? workIn(current, step) : undefined;
  useLayoutEffect(() => {
    const isNew = work && JSON.stringify(work) !== JSON.stringify(answerIn(course, index).work);
    if (isNew) changeAnswer(course, index, { work });
  }, [JSON.stringify(work)]);
}
