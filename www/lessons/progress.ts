// A student's name and answers. Each answer is a record of the store, which is written at every keystroke.

import { sumOfText } from "../state/files";
import type { Course, Page } from "../state/lesson";
import type { State } from "../state/link";
import { learner } from "../state/scorm";
import { read, readAll, remove, write } from "../state/store";
import { RELEASE_2_EDITIONS } from "./built-in";
import { plainName } from "./calculator";
import { questionKindOf } from "./checks";
import { checkSumOf, stepIdOf } from "./identity";

/** What a student has made in a step's panels: a parse, bets, or a model that was run. */
export type Work = Partial<Pick<State, "board" | "joins" | "help" | "bets" | "params">>;

export interface Answer {
  /** These are the replies that were sent, in order. */
  tries: string[];
  /** This is the text in the reply's field that has not been sent yet. */
  unsent?: string;
  work?: Work;
}

/** The contents of a hand-in. Each list has one reply, or null, for each step. */
export interface StudentProgress {
  name: string;
  /** These are the replies that count. */
  replies: (string | null)[];
  /** If a step had two tries, this is the one that does not count. */
  otherTries?: (string | null)[];
  /** These are replies to questions that have changed since. They are not marked. */
  earlier?: (string | null)[];
  restarts?: number;
}

const NO_ANSWER: Answer = { tries: [] };

const ownerOf = ({ progressId }: Course) =>
  learner.value ? `${progressId}.${sumOfText(learner.value.id)}` : progressId;

const stepPrefix = (course: Course, page: Page, index: number) =>
  `answer/${ownerOf(course)}/${stepIdOf(page, index)}/`;

/** The check is part of the key, so that a changed question never overwrites the answer to the old one. */
function answerKey(course: Course, index: number, page = course.pages[index]): string {
  return page ? stepPrefix(course, page, index) + checkSumOf(page, index) : "";
}

export const answerIn = (course: Course, index: number) =>
  read<Answer>(answerKey(course, index)) ?? NO_ANSWER;

export function changeAnswer(course: Course, index: number, changes: Partial<Answer>): void {
  write(answerKey(course, index), { ...answerIn(course, index), ...changes });
}

/** Adds a try. Only the first try and the latest one are kept. */
export function addTry(course: Course, index: number, reply: string): void {
  const [first] = answerIn(course, index).tries;
  changeAnswer(course, index, { tries: first === undefined ? [reply] : [first, reply], unsent: undefined });
}

/** Free text is handed in as it stands, whether or not it was sent. */
function countingReply({ check }: Page, { tries, unsent }: Answer): string | null {
  const kind = questionKindOf(check);
  if (kind?.isForTeacher && unsent?.trim()) return unsent.trim();
  return (kind?.isRevisable ? tries.at(-1) : tries[0]) ?? null;
}

function otherTry({ check }: Page, { tries }: Answer): string | null {
  const kind = questionKindOf(check);
  if (tries.length < 2 || kind?.isForTeacher) return null;
  return (kind?.isRevisable ? tries[0] : tries.at(-1)) ?? null;
}

/** Returns what the student wrote at this step before its check was changed. */
export function earlierReply(course: Course, index: number): string | undefined {
  const page = course.pages[index];
  const all = page ? readAll<Answer>(stepPrefix(course, page, index)) : [];
  const others = all.filter(({ key }) => key !== answerKey(course, index));
  return others.map(({ value }) => value.unsent || value.tries[0]).find((reply) => reply !== undefined);
}

export const nameIn = (course: Course) =>
  learner.value?.name ?? read<string>(`name/${ownerOf(course)}`) ?? "";

export const setName = (course: Course, name: string) => write(`name/${ownerOf(course)}`, name);

/**
 * Each restart is stored with a checksum of the name, so that it is not counted against the next student at
 * that computer.
 */
const restartsIn = (course: Course) => read<string[]>(`restarts/${ownerOf(course)}`) ?? [];

const signOf = (name: string) => sumOfText(plainName(name));

export function progressIn(course: Course): StudentProgress {
  const name = nameIn(course);
  const perStep = (reply: (page: Page, answer: Answer) => string | null) =>
    course.pages.map((page, index) => reply(page, answerIn(course, index)));
  const unlessEmpty = (replies: (string | null)[]) =>
    replies.some((reply) => reply !== null) ? replies : undefined;
  const restarts = restartsIn(course).filter((sign) => sign === signOf(name) || sign === signOf(""));
  return {
    name,
    replies: perStep(countingReply),
    otherTries: unlessEmpty(perStep(otherTry)),
    earlier: unlessEmpty(course.pages.map((_, index) => earlierReply(course, index) ?? null)),
    restarts: restarts.length || undefined,
  };
}

/**
 * Returns whether the name can no longer change, because another name would get different personal sequences.
 */
export const isNameFixed = (course: Course) =>
  course.pages.some(({ personal }, index) => personal && answerIn(course, index).tries.length > 0);

export function clearProgress(course: Course): void {
  for (const { key } of readAll(`answer/${ownerOf(course)}/`)) remove(key);
  remove(`name/${ownerOf(course)}`);
}

export function restart(course: Course): void {
  const hasTried = course.pages.some((_, index) => answerIn(course, index).tries.length > 0);
  if (hasTried) write(`restarts/${ownerOf(course)}`, [...restartsIn(course), signOf(nameIn(course))]);
  clearProgress(course);
}

/**
 * Merges answers that were given elsewhere. If this browser has at least as many tries, its tries are kept.
 */
export function mergeAnswers(course: Course, answers: (Answer | null)[]): void {
  for (const [index, answer] of answers.slice(0, course.pages.length).entries()) {
    const ours = answerIn(course, index);
    if (!answer) continue;
    const [firstTry] = ours.tries;
    const isAhead =
      answer.tries.length > ours.tries.length && (firstTry ?? answer.tries[0]) === answer.tries[0];
    changeAnswer(course, index, { ...answer, ...ours, tries: isAhead ? answer.tries : ours.tries });
  }
}

/**
 * Converts the progress that release 2 stored: one list of replies, under the checksum of the lesson's text.
 */
export function adoptRelease2Progress(course: Course): Course {
  const edition = RELEASE_2_EDITIONS.find(({ id }) => id === course.progressId) ?? course;
  const key = `release-2-progress/${edition.sum}`;
  const old = read<StudentProgress>(key);
  if (!old || learner.value) return course;
  if (old.name && !nameIn(course)) setName(course, old.name);
  for (const [index, reply] of old.replies.entries()) {
    const keyOfAnswer = answerKey(course, index, edition.pages[index]);
    if (reply !== null && !read(keyOfAnswer)) write(keyOfAnswer, { tries: [reply] } satisfies Answer);
  }
  remove(key);
  return course;
}
