// The hand-ins that a teacher has received. They stay in the store until the teacher deletes them.

import { signal } from "@preact/signals";
import { newId, readAll, remove, write } from "../../state/store";
import type { HandIn } from "./format";

const PREFIX = "hand-in/";

export interface StoredHandIn extends HandIn {
  key: string;
}

/** What could not be read in the last drop, each with its name and the cause. */
export const rejects = signal<string[]>([]);

/** The latest first. */
export const storedHandIns = (): StoredHandIn[] =>
  readAll<HandIn>(PREFIX).map(({ key, value }) => ({ ...value, key }));

const contentsOf = ({ sum, name, replies, otherTries, restarts }: HandIn) =>
  JSON.stringify([sum, name, replies, otherTries, restarts]);

/** Returns those that the store already had. Each lesson is kept once, by `keep`, and not with every hand-in. */
export function storeHandIns(handIns: HandIn[]): HandIn[] {
  const known = new Set(storedHandIns().map(contentsOf));
  const repeated: HandIn[] = [];
  for (const handIn of handIns) {
    if (known.has(contentsOf(handIn))) repeated.push(handIn);
    else write(PREFIX + newId(), { ...handIn, lesson: undefined });
    known.add(contentsOf(handIn));
  }
  return repeated;
}

export function deleteHandIns(handIns: StoredHandIn[]): void {
  for (const { key } of handIns) remove(key);
}
