// The types of a lesson and its steps. docs/lesson-files.md describes the file format.

import type { Cover } from "./covers";
import type { Settings } from "./settings";

export type Json = Record<string, unknown>;

export const PLANTED = { repeat: "A repeat", inverted: "An inverted repeat", tandem: "A tandem repeat" };

/** Each student gets a personal sequence, with this pattern hidden in it. */
export interface Personal {
  pattern: keyof typeof PLANTED;
  length: number;
}

/**
 * Some words of a step, and what they point at: a panel's id, a range of bases, or a figure that is a place.
 */
export interface Pointer {
  words: string;
  at: string;
}

/** A wrong answer that the author expects, and the author's response to it. */
export interface Mistake {
  /** With these fields, the step's check would accept this answer. An example is `{ "number": 2 }`. */
  check: Json;
  reply: string;
}

export interface Page {
  /**
   * The id stays the same when the step is reworded or moved. A step without an id is known by its number.
   */
  id?: string;
  link: string;
  text: string;
  question?: string;
  /** This explanation is shown after the mark. */
  answer?: string;
  check?: Json;
  /** This is shown after a wrong first try. */
  hint?: string;
  mistakes?: Mistake[];
  /** If this is set, these figures are hidden instead of those that the check names. */
  cover?: Cover[];
  points?: Pointer[];
  personal?: Personal;
  /** These are other links, by name, whose figures the step quotes. */
  runs?: Record<string, string>;
}

export interface Lesson {
  /** The id is the same in every edition of the lesson. */
  id?: string;
  title: string;
  about?: string;
  pages: Page[];
}

/** A lesson together with its identifiers. */
export interface Course extends Lesson {
  /** This is the checksum of the lesson's text, which identifies this edition. */
  sum: string;
  /** A student's answers are stored under this id. */
  progressId: string;
  /** These settings name the lesson in a link. */
  keys: Pick<Settings, "lesson" | "written">;
}

export interface LessonDraft extends Lesson {
  /** This is the index of the step whose form is open. */
  open?: number;
}
