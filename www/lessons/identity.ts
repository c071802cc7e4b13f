// What makes two editions the same lesson, and two steps the same question.

import { sumOfText } from "../state/files";
import { splitLink } from "../state/link";
import { RELEASE_2_EDITIONS } from "./built-in";
import { kindOf, templatesOf } from "./checks";
import type { Lesson, Page } from "./page";

/** These keys of a link change what is in view, and no figure. */
const VIEWING_KEYS = new Set(["v", "check", "show", "big", "zoom", "curve", "smooth", "title", "note"]);

export const stepIdOf = ({ id }: Page, index: number) => id ?? String(index + 1);

const sumOfJson = (value: unknown) => sumOfText(JSON.stringify(value));

const derivedIdOf = ({ title, pages }: Lesson) =>
  sumOfJson([title, pages.map(({ link, check, personal }) => [link, check, personal])]);

/** Lessons without an id are the same when their titles, links and checks agree. */
export function lessonIdOf(lesson: Lesson): string {
  if (lesson.id !== undefined) return lesson.id;
  const derived = derivedIdOf(lesson);
  return RELEASE_2_EDITIONS.find((edition) => derivedIdOf(edition) === derived)?.id ?? derived;
}

const figureKeysOf = (link: string) => [...splitLink(link)].filter(([key]) => !VIEWING_KEYS.has(key)).sort();

/**
 * The checksum of all that decides whether a reply to a step is right. Rewording leaves it as it is. When it
 * changes, the step is a new question, and the replies to the old one are kept apart.
 */
export function checkSumOf(page: Page, index: number): string {
  const kind = kindOf(page.check);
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
    // A student's own sequence is made from the step's number.
    dependsOnLink && page.personal && [index, page.personal.pattern, page.personal.length],
  ]);
}

/** Editions with the same such checksum give every hand-in the same marks. */
export const markingSumOf = (lesson: Lesson) =>
  sumOfJson([
    lessonIdOf(lesson),
    lesson.pages.map((page, index) => [stepIdOf(page, index), checkSumOf(page, index)]),
  ]);

/** The lesson with its ids written out, so that they stay when it is edited. */
export const withIds = (lesson: Lesson): Lesson => ({
  ...lesson,
  id: lessonIdOf(lesson),
  pages: lesson.pages.map((page, index) => ({ id: stepIdOf(page, index), ...page })),
});
