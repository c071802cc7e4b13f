// The reader's warnings for each sequence that has been opened.

import { signal } from "@preact/signals";
import type { State } from "./link";
import type { Source } from "./source";

const known = new WeakMap<Source, string[]>();
/** Counts the changes to `known`, for those who show it. */
const changes = signal(0);

export function noteWarnings(source: Source, warnings: string[]): void {
  if (String(known.get(source) ?? []) === String(warnings)) return;
  known.set(source, warnings);
  changes.value++;
}

/** The warnings of the sequence, the reference and what is pinned. Where there are two files, each names its own. */
export function warningsOf(state: State): string[] {
  const sources = [state, ...(state.pins ?? [])].flatMap(({ source, reference }) => [source, reference]);
  const own = (source?: Source) => (source && changes.value > 0 && known.get(source)) || [];
  const needsName = (source?: Source) => source !== state.source || state.reference !== undefined;
  const named = (source?: Source) =>
    own(source).map((warning) => (needsName(source) ? `${source?.name}: ${warning}` : warning));
  return [...new Set(sources.flatMap(named))];
}
