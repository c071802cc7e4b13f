// A lesson and its steps. docs/lesson-files.md describes them as a file.

import type { Cover } from "../state/covers";
import { PIN_PREFIXES, parseLink, type State } from "../state/link";
import type { Json } from "./fields";

export const PLANTED = { repeat: "A repeat", inverted: "An inverted repeat", tandem: "A tandem repeat" };

/** Each student gets a sequence of their own, with this hidden in it. */
export interface Personal {
  pattern: keyof typeof PLANTED;
  length: number;
}

/** Some of a step's words, and what they point at: a panel's id, bases along the axis, or a figure that is a place. */
export interface Pointer {
  words: string;
  at: string;
}

/** A wrong answer that the author expects, and what to say to it. */
export interface Mistake {
  /** The fields of the step's check that would make this answer right, such as `{ "number": 2 }`. */
  check: Json;
  reply: string;
}

export interface Page {
  /** It stays the same when the step is reworded or moved. A step without one is known by its number. */
  id?: string;
  link: string;
  text: string;
  question?: string;
  /** The explanation that follows the mark. */
  answer?: string;
  check?: Json;
  /** Shown after a wrong first try. */
  hint?: string;
  mistakes?: Mistake[];
  /** In place of the figures that the check names. */
  cover?: Cover[];
  points?: Pointer[];
  personal?: Personal;
  /** Other links, by name, whose figures the step quotes. */
  runs?: Record<string, string>;
}

export interface Lesson {
  /** It stays the same in every edition of the lesson. */
  id?: string;
  title: string;
  about?: string;
  pages: Page[];
}

/** The runs whose figures a step can quote: its own, its pinned ones, and those that it names. */
export function runsOf(page: Page, own: State = parseLink(page.link)): Map<string, State> {
  const pins = (own.pins ?? []).map((pin, index): [string, State] => [
    PIN_PREFIXES[index]?.slice(0, -1) ?? "",
    pin,
  ]);
  const named = Object.entries(page.runs ?? {}).map(([name, link]): [string, State] => [
    name,
    parseLink(link),
  ]);
  return new Map([["this", own], ...pins, ...named]);
}
