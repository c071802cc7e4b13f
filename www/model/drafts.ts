// Typed code is saved in the browser at every key. There is one draft for each text that was edited.

import { state, update } from "../state/address";
import { typedCode } from "../state/model-editor";
import { askFor, LAST_MODEL } from "../state/models";
import { newId, readAll, remove, write } from "../state/store";
import { codeOf, paramsOf } from "./starters";

export interface ModelDraft {
  /** The code in the link when the editing started. */
  from: string;
  text: string;
  /** When it was last changed, in milliseconds since 1970. */
  at: number;
  /** The draft has been put away, so `from` no longer opens with it. */
  isShelved?: boolean;
}

const PREFIX = "model-draft/";

const stored = () => readAll<ModelDraft>(PREFIX).sort((a, b) => b.value.at - a.value.at);

/** Returns the drafts, latest first. */
export const drafts = () => stored().map(({ value }) => value);

const openOver = (code: string) => stored().find(({ value }) => value.from === code && !value.isShelved);

/** Returns the edited version of `code` that has not been run yet, or else `code` itself. */
export const draftOver = (code: string) => openOver(code)?.value.text ?? code;

export function keepDraft(from: string, text: string): void {
  const key = openOver(from)?.key ?? PREFIX + newId();
  if (text === from) remove(key);
  else write(key, { from, text, at: Date.now() } satisfies ModelDraft);
}

/**
 * Puts away the draft of `code`, so that `code` opens unchanged again. The draft stays in the list, without
 * duplicates.
 */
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

/** Runs `code` instead of `old`, at the user's request. */
export function runCode(code: string, old: string): void {
  const params = paramsOf(code);
  shelveDraft(old);
  shelveDraft(code);
  if (params.code) write(LAST_MODEL, code);
  askFor([{ params }]);
  update({ params });
}

/** Runs the text in the editor. If the editor is not in view, it runs the code in the link. */
export function runCurrent(): void {
  const code = codeOf(state.value.params);
  if (typedCode.value === undefined || typedCode.value === code) askFor([state.value]);
  else runCode(typedCode.value, code);
}
