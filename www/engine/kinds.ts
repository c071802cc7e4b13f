// Code tests the kind of an error. The message is for people, and may be reworded.

import { transferHandlers } from "comlink";
import type { ErrorKind } from "./types";

/** The engine's kinds, and those of a custom model. */
export type Kind = ErrorKind | "model" | "slow-model";

export interface KindedError extends Error {
  kind?: Kind;
  /** The line of a model's code that is at fault. */
  line?: number;
}

export const kindedError = (kind: Kind, message: string, line?: number): KindedError =>
  Object.assign(new Error(message), { kind, line });

/** Returns the kind of an error, or undefined for an unexpected error. */
export const errorKindOf = (thrown: unknown) =>
  thrown instanceof Error ? (thrown as KindedError).kind : undefined;

/**
 * Makes a worker send the kind and line of an error. By default, comlink sends only its name, message and
 * stack.
 */
export function sendKinds(): void {
  const plain = transferHandlers.get("throw");
  if (!plain) throw new Error("comlink has no handler for errors.");
  transferHandlers.set("throw", {
    ...plain,
    serialize(thrown) {
      const [sent, transferred] = plain.serialize(thrown);
      const { value: error } = thrown as { value: KindedError };
      if (errorKindOf(error))
        Object.assign((sent as { value: object }).value, { kind: error.kind, line: error.line });
      return [sent, transferred];
    },
  });
}
