// What the editor of a custom model shares with the other panels.

import { signal } from "@preact/signals";

/** The text in the editor, while the editor is in view. */
export const typedCode = signal<string | undefined>(undefined);

/** The lines that the latest model has printed with `console.log`. */
export const printedLines = signal<{ code: string; lines: string[] }>({ code: "", lines: [] });

/**
 * This is the code that was entered in the contest. It is kept outside the panel, which each new result
 * rebuilds.
 */
export const enteredCode = signal<string | undefined>(undefined);
