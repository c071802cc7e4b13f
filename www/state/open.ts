// Opening the state's sequences in a worker.

import type { Engine } from "../engine/client";
import type { Choice, Summary } from "../engine/types";
import type { State } from "./link";

export interface Opened {
  engine: Engine;
  file: Blob;
  summary: Summary;
  reference?: Summary;
}

/** What a job depends on if it reads the selected sequence. */
export const sequenceInputs = ({ source, record, region }: State) => [source, record, region];

/** What a job depends on if it also runs the chosen algorithm. */
export const runInputs = (state: State) => [
  ...sequenceInputs(state),
  state.reference,
  state["ref-record"],
  state.algo,
  JSON.stringify(state.params),
];

export const choiceOf = ({ algo, params }: State): Choice => ({
  algorithm: algo,
  params: Object.entries(params),
});

export async function openSequence(engine: Engine, { source, record, region }: State): Promise<Opened> {
  const file = await source.load();
  const summary = await engine.ask((api) => api.open("sequence", file, { record, region }));
  return { engine, file, summary };
}

/** The reference is a file of its own, or a record of the sequence's file. */
export async function openReference(engine: Engine, state: State): Promise<Summary | undefined> {
  const record = state["ref-record"];
  if (!state.reference && record === undefined) return undefined;
  const file = await (state.reference ?? state.source).load();
  return engine
    .ask((api) => api.open("reference", file, { record }))
    .catch((error: Error) => {
      error.message = `In the reference: ${error.message}`;
      throw error;
    });
}

export async function openBoth(engine: Engine, state: State): Promise<Opened> {
  return { ...(await openSequence(engine, state)), reference: await openReference(engine, state) };
}
