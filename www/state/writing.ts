// The state of the teacher's tools: the lesson editor and the worksheet.

import { effect, signal } from "@preact/signals";
import type { Course, LessonDraft } from "./lesson";
import { recall, store } from "./storage";
import { newId } from "./store";

/** This is true while the lesson editor is open beside the stage. The tab remembers it over a reload. */
export const isWriting = signal(recall("sessionStorage", "writing") !== undefined);

effect(() => void store("sessionStorage", "writing", isWriting.value ? "yes" : undefined));

export const DRAFT_PREFIX = "draft/";

/** This is the key of the draft in this tab's editor. Another tab may be editing another lesson. */
export const openDraftKey = signal(recall("sessionStorage", "open-draft") ?? DRAFT_PREFIX + newId());

effect(() => void store("sessionStorage", "open-draft", openDraftKey.value));

/** This keeps the draft as it was before a step was removed, for Undo. */
export const draftBeforeRemoval = signal<{ what: string; before: LessonDraft } | undefined>(undefined);

/**
 * This is the worksheet that the user has asked for. It is rendered outside the stage, because printing hides
 * the stage.
 */
export const wantedWorksheet = signal<{ course: Course; hasAnswers: boolean } | undefined>(undefined);
