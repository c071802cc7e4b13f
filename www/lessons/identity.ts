// Decides when two editions are the same lesson, and when two steps are the same question.

import { sumOfText } from "../state/files";
import type { Lesson, Page } from "../state/lesson";
import { splitLink } from "../state/link";
import { RELEASE_2_EDITIONS } from "./built-in";
import { questionKindOf, templatesOf } from "./checks";

/** These keys of a link change only what is in view, and never a figure. */
const VIEWING_KEYS = new Set(["v", "check", "show", "big", "zoom", "curve", "smooth", "title", "note"]);

export const stepIdOf = ({ id }: Page, index: number) => id ?? String(index + 1);

const sumOfJson = (value: unknown) => sumOfText(JSON.stringify(value));

const derivedIdOf = ({ title, pages }: Lesson) =>
  sumOfJson([title, pages.map(({ link, check, personal }) => [link, check, personal])]);

/** Returns a lesson's id. Lessons without one are the same if their titles, links and checks are the same. */
export function lessonIdOf(lesson: Lesson): string {
  if (lesson.id !== undefined) return lesson.id;
  const derived = derivedIdOf(lesson);
  return RELEASE_2_EDITIONS.find((edition) => derivedIdOf(edition) === derived)?.id ?? derived;
}

const figureKeysOf = (link: string) => [...splitLink(link)].filter(([key]) => !VIEWING_KEYS.has(key)).sort();

/**
 * Returns a checksum of everything that decides whether a reply is right. Rewording a step does not change
 * it. If it changes, the step is a new question, and replies to the old one are kept separately.
 */
export function checkSumOf(page: Page, index: number): string {
  const kind = questionKindOf(page.check);
  if (!page.check || !kind) return "none";
  const hasFigure = templatesOf(page).some(([, template, sort]) => sort && template.includes("{"));
  const dependsOnLink = hasFigure || kind.readsSequence;
  const quotedRuns = Object.entries(page.runs ?? {}).filter(([name]) =>
    templatesOf(page).some(([, template, sort]) => sort && template.includes(`{${name}.`)),
  );
  return sumOfJson([
    kind.key,
    kind.decidingFields.map((field) => String(page.check?.[field] ?? 0)),
    dependsOnLink && figureKeysOf(page.link),
    quotedRuns.map(([, link]) => figureKeysOf(link)),
    // A student's personal sequence depends on the step's number.
    dependsOnLink && page.personal && [index, page.personal.pattern, page.personal.length],
  ]);
}

/** Editions that have the same marking checksum give every hand-in the same marks. */
export const markingSumOf = (lesson: Lesson) =>
  sumOfJson([
    lessonIdOf(lesson),
    lesson.pages.map((page, index) => [stepIdOf(page, index), checkSumOf(page, index)]),
  ]);

/** Returns the lesson with explicit ids, so that they do not change when it is edited. */
export const withIds = (lesson: Lesson): Lesson => ({
  ...lesson,
  id: lessonIdOf(lesson),
  pages: lesson.pages.map((page, index) => ({ id: stepIdOf(page, index), ...page })),
});
