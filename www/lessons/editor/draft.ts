// The lessons that a teacher is writing. Each is a record of the store, written at every change.

import { computed, effect, signal } from "@preact/signals";
import { attempt } from "../../engine/faults";
import { goTo, state } from "../../state/address";
import { parseLink, viewOf } from "../../state/link";
import { NO_WORDS } from "../../state/settings";
import { recall, store } from "../../state/storage";
import { newId, read, readAll, remove, write } from "../../state/store";
import { isWriting } from "../../state/writing";
import { keepCarried, stepLink } from "../file";
import { withIds } from "../identity";
import type { Lesson, Page } from "../page";

export interface Draft extends Lesson {
  /** The index of the step whose form is open. */
  open?: number;
}

const PREFIX = "draft/";
const EMPTY: Draft = { title: "", pages: [] };

/** The record that this tab's editor shows. Another tab may be editing another lesson. */
const openKey = signal(recall("sessionStorage", "open-draft") ?? PREFIX + newId());

effect(() => void store("sessionStorage", "open-draft", openKey.value));

/** A draft of release 2 gets the ids that its hand-ins have. */
const completed = (stored: Draft): Draft => ({ ...withIds(stored), open: stored.open });

export const draft = computed(() => {
  const stored = read<Draft>(openKey.value);
  return stored ? completed(stored) : EMPTY;
});

/** All of the teacher's lessons, the latest first. */
export const drafts = () =>
  readAll<Draft>(PREFIX).map(({ key, value }) => ({ key, lesson: completed(value) }));

/** The draft before a step was removed. */
export const undoable = signal<{ what: string; before: Draft } | undefined>(undefined);

export function edit(changes: Partial<Draft>, undoAs?: string): void {
  undoable.value = undoAs ? { what: undoAs, before: draft.value } : undefined;
  const changed = { id: newId(), ...draft.value, ...changes };
  const links = ({ pages }: Lesson) => pages.map(({ link }) => link).join();
  if (links(changed) !== links(draft.value)) attempt(() => keepCarried(changed));
  write(openKey.value, changed);
}

export function editPage(index: number, changes: Partial<Page>): void {
  edit({ pages: draft.value.pages.map((page, at) => (at === index ? { ...page, ...changes } : page)) });
}

/** The page as it is now. A lesson would hide a what-if curve that the writer can see, so that is spelled out. */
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
export function openDraft(key = PREFIX + newId()): void {
  openKey.value = key;
  undoable.value = undefined;
  const { pages, open = 0 } = draft.value;
  if (pages[open]) goTo(parseLink(pages[open].link));
  isWriting.value = true;
}

/** Starts a new draft from `lesson`, whose ids it keeps. No other draft is touched. */
export function startFrom(lesson: Lesson): void {
  const { id, title, about, pages } = withIds(lesson);
  const key = PREFIX + newId();
  write(key, { id, title, about, pages, open: 0 } satisfies Draft);
  attempt(() => keepCarried(lesson));
  openDraft(key);
}

/** A copy is another lesson, with answers and hand-ins of its own. */
export const startFromCopy = (lesson: Lesson) => startFrom({ ...lesson, id: newId() });

export const deleteDraft = remove;
