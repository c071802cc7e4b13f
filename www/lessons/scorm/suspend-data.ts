// Fits a student's answers into the 4,096 characters that SCORM 1.2 allows for `cmi.suspend_data`.

import type { Course } from "../../state/lesson";
import { answersIn, packAnswers } from "../carried-answers";
import type { Answer } from "../progress";

const MOST_CHARACTERS = 4096;

const lengthOf = (answer: Answer) => JSON.stringify(answer).length;

export interface SuspendData {
  text: string;
  /** These are the numbers of the steps whose answers did not fit. Those answers stay in this browser. */
  leftOut: number[];
}

/** Leaves out the longest answers until the others fit. An answer is never cut short. */
export async function suspendDataOf(course: Course): Promise<SuspendData> {
  const answers = answersIn(course);
  const longestFirst = [...answers.entries()].sort(([, a], [, b]) => lengthOf(b) - lengthOf(a));
  const leftOut: number[] = [];
  let text = (await packAnswers(course, answers)) ?? "";
  for (const [index] of longestFirst) {
    if (text.length <= MOST_CHARACTERS) break;
    answers[index] = { tries: [] };
    leftOut.push(index + 1);
    text = (await packAnswers(course, answers)) ?? "";
  }
  return { text, leftOut: leftOut.sort((a, b) => a - b) };
}
