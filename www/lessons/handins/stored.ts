// The hand-ins that a teacher has received. They stay in the store until the teacher deletes them.

import { newId, readAll, remove, write } from "../../state/store";
import type { HandIn } from "./format";

const PREFIX = "hand-in/";

export interface StoredHandIn extends HandIn {
  key: string;
}

/** Returns the stored hand-ins, the latest first. */
export const storedHandIns = (): StoredHandIn[] =>
  readAll<HandIn>(PREFIX).map(({ key, value }) => ({ ...value, key }));

const contentsOf = ({ sum, name, replies, otherTries, restarts }: HandIn) =>
  JSON.stringify([sum, name, replies, otherTries, restarts]);

/**
 * Stores hand-ins, and returns those that were already stored. Their lesson is stored separately, by `keep`.
 */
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
