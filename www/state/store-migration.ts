// Converts what release 2 kept in localStorage to records of the store.

import { sumOfText } from "./files";
import { keysIn, recall, store } from "./storage";
import type { StoredRecord } from "./store";

/** Release 2 stored no time with most entries. They get this time, so that any later change is newer. */
const LONG_AGO = 1;

const recordOf = (key: string, value: unknown, changedAt = LONG_AGO): StoredRecord => ({
  key,
  version: 1,
  value,
  changedAt,
});

function recordsOf(key: string, text: string): StoredRecord[] {
  if (key === "model") return [recordOf("model/last", text)];
  if (key.startsWith("lesson-")) return [recordOf(key.replace("-", "/"), text)];
  if (key.startsWith("progress-")) return [recordOf(`release-2-${key.replace("-", "/")}`, JSON.parse(text))];
  if (key === "draft") {
    const draft: { title: string; pages: unknown[] } = JSON.parse(text);
    return draft.title || draft.pages.length > 0 ? [recordOf(`draft/${sumOfText(text)}`, draft)] : [];
  }
  const drafts: { text: string; at: number }[] = JSON.parse(text);
  return drafts.map((draft) => recordOf(`model-draft/${draft.at}-${sumOfText(draft.text)}`, draft));
}

export function readRelease2(): { keys: string[]; records: StoredRecord[] } {
  const keys: string[] = [];
  const records: StoredRecord[] = [];
  for (const key of keysIn("localStorage")) {
    if (!/^(model|drafts?|(lesson|progress)-\w+)$/.test(key)) continue;
    try {
      records.push(...recordsOf(key, recall("localStorage", key) ?? ""));
      keys.push(key);
    } catch {
      // Release 2 could not read a damaged entry either, so it is left where it is.
    }
  }
  return { keys, records };
}

export function forgetRelease2(keys: string[]): void {
  for (const key of keys) store("localStorage", key, undefined);
}
