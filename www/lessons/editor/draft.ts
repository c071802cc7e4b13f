// The lessons that a teacher is writing. Each one is a record of the store, which is written at every change.

import { computed } from "@preact/signals";
import { goTo, state } from "../../state/address";
import { attempt } from "../../state/faults";
import type { Lesson, LessonDraft, Page } from "../../state/lesson";
import { parseLink, viewOf } from "../../state/link";
import { NO_WORDS } from "../../state/settings";
import { newId, read, readAll, remove, write } from "../../state/store";
import { DRAFT_PREFIX, draftBeforeRemoval, isWriting, openDraftKey } from "../../state/writing";
import { keepCarried, stepLink } from "../file";
import { withIds } from "../identity";

const EMPTY: LessonDraft = { title: "", pages: [] };

/** A draft from release 2 has no ids. It gets the same ids as its hand-ins have. */
const completed = (stored: LessonDraft): LessonDraft => ({ ...withIds(stored), open: stored.open });

export const draft = computed(() => {
  const stored = read<LessonDraft>(openDraftKey.value);
  return stored ? completed(stored) : EMPTY;
});

/** Returns all of the teacher's lessons, the latest first. */
export const drafts = () =>
  readAll<LessonDraft>(DRAFT_PREFIX).map(({ key, value }) => ({ key, lesson: completed(value) }));

export function edit(changes: Partial<LessonDraft>, undoAs?: string): void {
  draftBeforeRemoval.value = undoAs ? { what: undoAs, before: draft.value } : undefined;
  const changed = { id: newId(), ...draft.value, ...changes };
  const links = ({ pages }: Lesson) => pages.map(({ link }) => link).join();
  if (links(changed) !== links(draft.value)) attempt(() => keepCarried(changed));
  write(openDraftKey.value, changed);
}

export function editPage(index: number, changes: Partial<Page>): void {
  edit({ pages: draft.value.pages.map((page, at) => (at === index ? { ...page, ...changes } : page)) });
}

/**
 * Returns the current page as a step's link. It names the curves explicitly, because a lesson shows fewer by
 * default.
 */
export function currentLink(): string {
  const current = state.value;
  const curve = current.curve ?? (viewOf(current) === "explore" && !current.lesson ? "both" : undefined);
  const outside = {
    lesson: undefined,
    written: undefined,
    answers: undefined,
    page: undefined,
    mode: undefined,
    help: undefined,
  };
  return stepLink({ ...current, ...NO_WORDS, ...outside, curve });
}

export function addStep(): void {
  const { pages, open = pages.length - 1 } = draft.value;
  edit({
    pages: pages.toSpliced(open + 1, 0, { id: newId(), link: currentLink(), text: "" }),
    open: open + 1,
  });
  isWriting.value = true;
}

export function openStep(index: number): void {
  edit({ open: index });
  goTo(parseLink(draft.value.pages[index]?.link ?? ""));
}

export function moveStep(index: number, to: number): void {
  const { pages } = draft.value;
  edit({ pages: pages.toSpliced(index, 1).toSpliced(to, 0, ...pages.slice(index, index + 1)), open: to });
}

/** Opens one of the teacher's lessons in the editor. Without a key, it opens an empty one. */
export function openDraft(key = DRAFT_PREFIX + newId()): void {
  openDraftKey.value = key;
  draftBeforeRemoval.value = undefined;
  const { pages, open = 0 } = draft.value;
  if (pages[open]) goTo(parseLink(pages[open].link));
  isWriting.value = true;
}

/** Starts a new draft from `lesson`, and keeps its ids. No other draft is changed. */
export function startFrom(lesson: Lesson): void {
  const { id, title, about, pages } = withIds(lesson);
  const key = DRAFT_PREFIX + newId();
  write(key, { id, title, about, pages, open: 0 } satisfies LessonDraft);
  attempt(() => keepCarried(lesson));
  openDraft(key);
}

/** A copy is a different lesson, so it has separate answers and hand-ins. */
export const startFromCopy = (lesson: Lesson) => startFrom({ ...lesson, id: newId() });

export const deleteDraft = remove;
