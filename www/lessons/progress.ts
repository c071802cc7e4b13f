// A student's name and answers. Each answer is a record of the store, written at every key.

import { signal } from "@preact/signals";
import { sumOfText } from "../state/files";
import type { State } from "../state/link";
import { read, readAll, remove, write } from "../state/store";
import { RELEASE_2_EDITIONS } from "./built-in";
import { plainName } from "./calculator";
import type { Course } from "./catalog";
import { kindOf } from "./checks";
import { checkSumOf, stepIdOf } from "./identity";
import type { Page } from "./page";

/** What a student has made in a step's panels: a parse, bets, or a model that was run. */
export type Work = Partial<Pick<State, "board" | "joins" | "help" | "bets" | "params">>;

export interface Answer {
  /** The replies that were sent, in order. */
  tries: string[];
  /** What stands in the reply's field and has not been sent. */
  unsent?: string;
  work?: Work;
}

/** What a hand-in says. Each list has a reply or null for each step. */
export interface Progress {
  name: string;
  /** The replies that count. */
  replies: (string | null)[];
  /** Where a step had two tries, the one that does not count. */
  otherTries?: (string | null)[];
  /** The replies to questions that have changed since. They are not marked. */
  earlier?: (string | null)[];
  restarts?: number;
}

const NO_ANSWER: Answer = { tries: [] };

/** The student whom a course's host has named. Students who share a computer then have answers of their own. */
export const learner = signal<{ id: string; name: string } | undefined>(undefined);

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

/** Of a reply that can be changed, the first and the latest are kept. */
export function addTry(course: Course, index: number, reply: string): void {
  const [first] = answerIn(course, index).tries;
  changeAnswer(course, index, { tries: first === undefined ? [reply] : [first, reply], unsent: undefined });
}

/** Free text is handed in as it stands, whether or not it was sent. */
function countingReply({ check }: Page, { tries, unsent }: Answer): string | null {
  const kind = kindOf(check);
  if (kind?.isForTeacher && unsent?.trim()) return unsent.trim();
  return (kind?.isRevisable ? tries.at(-1) : tries[0]) ?? null;
}

function otherTry({ check }: Page, { tries }: Answer): string | null {
  const kind = kindOf(check);
  if (tries.length < 2 || kind?.isForTeacher) return null;
  return (kind?.isRevisable ? tries[0] : tries.at(-1)) ?? null;
}

/** What the student wrote at this step before its check was changed. */
export function earlierReply(course: Course, index: number): string | undefined {
  const page = course.pages[index];
  const all = page ? readAll<Answer>(stepPrefix(course, page, index)) : [];
  const others = all.filter(({ key }) => key !== answerKey(course, index));
  return others.map(({ value }) => value.unsent || value.tries[0]).find((reply) => reply !== undefined);
}

export const nameIn = (course: Course) =>
  learner.value?.name ?? read<string>(`name/${ownerOf(course)}`) ?? "";

export const setName = (course: Course, name: string) => write(`name/${ownerOf(course)}`, name);

/** For each restart, the checksum of the name that was cleared. The next student at a computer is not blamed. */
const restartsIn = (course: Course) => read<string[]>(`restarts/${ownerOf(course)}`) ?? [];

const signOf = (name: string) => sumOfText(plainName(name));

export function progressIn(course: Course): Progress {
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

/** Another name would get other sequences than those that the replies are about. */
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

/** Takes answers that were given elsewhere. Where this browser has as many tries of its own, those stay. */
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

/** Release 2 stored a lesson's replies as one list, under the checksum of its words. */
export function adoptRelease2Progress(course: Course): Course {
  const edition = RELEASE_2_EDITIONS.find(({ id }) => id === course.progressId) ?? course;
  const key = `release-2-progress/${edition.sum}`;
  const old = read<Progress>(key);
  if (!old || learner.value) return course;
  if (old.name && !nameIn(course)) setName(course, old.name);
  for (const [index, reply] of old.replies.entries()) {
    const keyOfAnswer = answerKey(course, index, edition.pages[index]);
    if (reply !== null && !read(keyOfAnswer)) write(keyOfAnswer, { tries: [reply] } satisfies Answer);
  }
  remove(key);
  return course;
}
