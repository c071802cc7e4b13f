// What a model may use, and how it is told of a fault. docs/own-model.md states the limits.

import { type KindedError, kindedError, kindOf } from "../engine/kinds";

/** It has this long to start, and then again for each stretch of bases. */
export const STRETCH = { seconds: 3, bases: 2048 };

export const MEMORY_MB = 256;

/** `past` takes 8 bytes a base of that memory, and the recording 16 of the page's. */
export const MOST_BASES = 5_000_000;

export const MOST_PRINTED_LINES = 100;

const TOO_SLOW = `The model was stopped: it may take ${STRETCH.seconds} seconds to start, and as long for every ${STRETCH.bases} bases. Is there an endless loop?`;

const atLine = (cause: string, line?: number) => (line ? `Line ${line}: ${cause}` : cause);

/** What went wrong in a model. Its message starts with the line, if one is known. */
export const modelError = (cause: string, line?: number) => kindedError("model", atLine(cause, line), line);

export const tooSlow = (line?: number) => kindedError("slow-model", atLine(TOO_SLOW, line), line);

export const isModelError = (thrown: unknown): thrown is KindedError =>
  kindOf(thrown) === "model" || kindOf(thrown) === "slow-model";

export const lineOf = (error?: KindedError) => (isModelError(error) ? error.line : undefined);
