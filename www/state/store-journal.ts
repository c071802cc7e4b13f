// Saves the last changes of a tab that is closing.
//
// A browser drops unfinished IndexedDB writes when a tab closes. localStorage writes at once, so the tab
// leaves those changes there, and the next visit stores them.

import { keysIn, recall, store } from "./storage";
import type { StoredRecord } from "./store";

const PREFIX = "journal-";

/** Each tab has a separate journal, so that two tabs that close together do not overwrite each other. */
const KEY_OF_THIS_TAB = `${PREFIX}${Date.now()}-${Math.random()}`;

export function writeJournal(changes: StoredRecord[]): void {
  const texts = changes.filter(({ value }) => !(value instanceof Blob));
  store("localStorage", KEY_OF_THIS_TAB, texts.length > 0 ? JSON.stringify(texts) : undefined);
}

export function readJournals(): { keys: string[]; records: StoredRecord[] } {
  const keys = keysIn("localStorage").filter((key) => key.startsWith(PREFIX));
  const recordsIn = (key: string): StoredRecord[] => JSON.parse(recall("localStorage", key) ?? "[]");
  return { keys, records: keys.flatMap(recordsIn) };
}

export function forgetJournals(keys: string[]): void {
  for (const key of keys) store("localStorage", key, undefined);
}
