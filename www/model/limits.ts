// The limits on a model, and the errors that it gets. docs/own-model.md states the limits.

import { errorKindOf, type KindedError, kindedError } from "../engine/kinds";

/** A model has this many seconds to start, and as many again for each stretch of bases. */
export const STRETCH = { seconds: 3, bases: 2048 };

export const MEMORY_MB = 256;

/**
 * For each base, `past` takes 8 bytes of the model's memory, and the recording takes 16 bytes of the page's.
 */
export const MOST_BASES = 5_000_000;

export const MOST_PRINTED_LINES = 100;

const TOO_SLOW = `The model was stopped: it may take ${STRETCH.seconds} seconds to start, and as long for every ${STRETCH.bases} bases. Is there an endless loop?`;

const atLine = (cause: string, line?: number) => (line ? `Line ${line}: ${cause}` : cause);

/** Creates an error of a model. Its message starts with the line, if that is known. */
export const modelError = (cause: string, line?: number) => kindedError("model", atLine(cause, line), line);

export const tooSlow = (line?: number) => kindedError("slow-model", atLine(TOO_SLOW, line), line);

export const isModelError = (thrown: unknown): thrown is KindedError =>
  errorKindOf(thrown) === "model" || errorKindOf(thrown) === "slow-model";

export const lineOf = (error?: KindedError) => (isModelError(error) ? error.line : undefined);
