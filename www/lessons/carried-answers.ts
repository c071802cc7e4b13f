// Packs a student's answers into one text, for a link out of an iframe and for a learning management system.

import type { Course } from "../state/lesson";
import { SETTINGS } from "../state/settings";
import { checkSumOf, stepIdOf } from "./identity";
import { packText, unpackText } from "./packing";
import { type Answer, answerIn, mergeAnswers, nameIn, setName, type Work } from "./progress";

const MOST_UNPACKED_MB = 1;

/**
 * Each answer is keyed by its step's id and check, so that it still finds its question in a later edition.
 */
type Carried = [name: string, answers: Record<string, Answer>];

const keysOf = ({ pages }: Course) =>
  pages.map((page, index) => `${stepIdOf(page, index)}/${checkSumOf(page, index)}`);

export const answersIn = (course: Course) => course.pages.map((_, index) => answerIn(course, index));

const isEmpty = ({ tries, unsent, work }: Answer) => tries.length === 0 && !unsent && !work;

/** Returns `undefined` if there is nothing to carry. */
export async function packAnswers(course: Course, answers = answersIn(course)): Promise<string | undefined> {
  const keys = keysOf(course);
  const entries = answers.flatMap((answer, index) => (isEmpty(answer) ? [] : [[keys[index], answer]]));
  const carried: Carried = [nameIn(course), Object.fromEntries(entries)];
  return entries.length > 0 || nameIn(course) ? packText(JSON.stringify(carried)) : undefined;
}

const isText = (value: unknown) => typeof value === "string";

/** Anyone can write a link, so only valid settings are taken from it. */
function checkedWork(work: Work | undefined): Work | undefined {
  if (!work) return undefined;
  const keys = ["board", "joins", "help", "bets"] as const;
  const settings = keys.flatMap((key) =>
    isText(work[key]) && SETTINGS[key].test(work[key]) ? [[key, work[key]]] : [],
  );
  const code = work.params?.code;
  return { ...Object.fromEntries(settings), ...(isText(code) && { params: { code } }) };
}

function checkedAnswer(answer: Answer | undefined): Answer | null {
  if (!Array.isArray(answer?.tries) || !answer.tries.every(isText)) return null;
  return {
    tries: answer.tries,
    unsent: isText(answer.unsent) ? answer.unsent : undefined,
    work: checkedWork(answer.work),
  };
}

export async function takeAnswers(course: Course, packed: string): Promise<void> {
  const text = await unpackText(packed, "The text of the answers", MOST_UNPACKED_MB);
  const [name, answers]: Partial<Carried> = text?.startsWith("[") ? JSON.parse(text) : [];
  if (!isText(name) || !answers)
    throw new Error("The answers that came with this lesson are cut off or damaged.");
  if (name && !nameIn(course)) setName(course, name);
  mergeAnswers(
    course,
    keysOf(course).map((key) => checkedAnswer(answers[key])),
  );
}
