// An error's kind is what code tests. Its message is for people, and may be reworded.

import { transferHandlers } from "comlink";
import type { ErrorKind } from "./types";

/** The engine's kinds, and those of a person's own model. */
export type Kind = ErrorKind | "model" | "slow-model";

export interface KindedError extends Error {
  kind?: Kind;
  /** The line of a model's code that is at fault. */
  line?: number;
}

export const kindedError = (kind: Kind, message: string, line?: number): KindedError =>
  Object.assign(new Error(message), { kind, line });

/** None for an error that nobody foresaw. */
export const kindOf = (thrown: unknown) =>
  thrown instanceof Error ? (thrown as KindedError).kind : undefined;

/** For a worker: left to itself, comlink sends only an error's name, message and stack. */
export function sendKinds(): void {
  const plain = transferHandlers.get("throw");
  if (!plain) throw new Error("comlink has no handler for errors.");
  transferHandlers.set("throw", {
    ...plain,
    serialize(thrown) {
      const [sent, transferred] = plain.serialize(thrown);
      const { value: error } = thrown as { value: KindedError };
      if (kindOf(error))
        Object.assign((sent as { value: object }).value, { kind: error.kind, line: error.line });
      return [sent, transferred];
    },
  });
}
