// This holds the reader's warnings for each sequence that has been opened.

import { signal } from "@preact/signals";
import type { State } from "./link";
import type { Source } from "./source";

const known = new WeakMap<Source, string[]>();
/** This counts the changes to `known`, so that components which show warnings are rendered again. */
const changes = signal(0);

export function noteWarnings(source: Source, warnings: string[]): void {
  if (String(known.get(source) ?? []) === String(warnings)) return;
  known.set(source, warnings);
  changes.value++;
}

/** Returns the warnings of all open files. If there are several files, each warning names its file. */
export function warningsOf(state: State): string[] {
  const sources = [state, ...(state.pins ?? [])].flatMap(({ source, reference }) => [source, reference]);
  const warningsIn = (source?: Source) => (source && changes.value > 0 && known.get(source)) || [];
  const needsName = (source?: Source) => source !== state.source || state.reference !== undefined;
  const named = (source?: Source) =>
    warningsIn(source).map((warning) => (needsName(source) ? `${source?.name}: ${warning}` : warning));
  return [...new Set(sources.flatMap(named))];
}
