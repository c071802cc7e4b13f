// What was typed, kept in the browser at every key. Each text that was typed over has a draft of its own.

import { signal } from "@preact/signals";
import { state, update } from "../state/address";
import { askFor, LAST_MODEL } from "../state/models";
import { newId, readAll, remove, write } from "../state/store";
import { codeOf, paramsOf } from "./starters";

export interface Draft {
  /** The link's code when it was typed. */
  from: string;
  text: string;
  /** When it was last changed, in milliseconds since 1970. */
  at: number;
  /** It has been put away, and is not what `from` opens with. */
  isShelved?: boolean;
}

const PREFIX = "model-draft/";

/** What the editor holds, while it is in view. */
export const typed = signal<string | undefined>(undefined);

const stored = () => readAll<Draft>(PREFIX).sort((a, b) => b.value.at - a.value.at);

/** The latest first. */
export const drafts = () => stored().map(({ value }) => value);

const openOver = (code: string) => stored().find(({ value }) => value.from === code && !value.isShelved);

/** What was typed over `code` and not yet run, or else `code`. */
export const draftOver = (code: string) => openOver(code)?.value.text ?? code;

export function keepDraft(from: string, text: string): void {
  const key = openOver(from)?.key ?? PREFIX + newId();
  if (text === from) remove(key);
  else write(key, { from, text, at: Date.now() } satisfies Draft);
}

/** From now on `code` opens as itself. What was typed over it stays among the drafts, once. */
export function shelveDraft(code: string): void {
  const open = openOver(code);
  if (!open) return;
  const copies = stored().filter(({ value }) => value.isShelved && value.text === open.value.text);
  write(open.key, { ...open.value, isShelved: true });
  for (const { key } of copies) remove(key);
}

export function forgetShelvedDrafts(): void {
  for (const { key, value } of stored()) if (value.isShelved) remove(key);
}

/** The person asks for `code` to be run, in place of `old`. */
export function runCode(code: string, old: string): void {
  const params = paramsOf(code);
  shelveDraft(old);
  shelveDraft(code);
  if (params.code) write(LAST_MODEL, code);
  askFor([{ params }]);
  update({ params });
}

/** Runs what the editor holds, and if it is not in view, the link's code. */
export function runCurrent(): void {
  const code = codeOf(state.value.params);
  if (typed.value === undefined || typed.value === code) askFor([state.value]);
  else runCode(typed.value, code);
}
