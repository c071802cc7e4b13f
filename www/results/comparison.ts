// Runs the algorithms of the Compare view in a pool of workers.

import { type Signal, signal } from "@preact/signals";
import { useMemo } from "preact/hooks";
import { CORES, type Engine } from "../engine/client";
import type { Context } from "../engine/context";
import { CUSTOM_MODEL } from "../engine/custom-model";
import { useJob } from "../engine/job";
import { BYTES_PER_BASE, inPool } from "../engine/pool";
import type { Algorithm, Choice, Compared } from "../engine/types";
import { estimatedSeconds } from "../engine/wasm/bitsperbase";
import type { Played } from "../model/play";
import type { State } from "../state/link";
import { isAskedFor, isCustomModel } from "../state/models";
import { choiceOf, type Opened, openBoth, runInputs } from "../state/open";
import { chosenAlgorithms } from "../state/views";
import type { Axis } from "./axis";
import { loadPlayer } from "./run";

export interface Row {
  algorithm: Algorithm;
  result?: Compared;
  refusal?: string;
  /** If a setting brings the result closer to a published figure, this is the run with that setting. */
  closer?: Compared;
  played?: Played;
}

/** Every algorithm runs with its defaults, except the one whose parameters are set in Explore. */
export const choiceFor = (state: State, { id }: Algorithm): Choice =>
  choiceOf({ ...state, algo: id, params: id === state.algo ? state.params : {} });

export interface CompareScene {
  axis: Axis;
  rows: Row[];
}

interface Comparison {
  opened?: Opened;
  done: Record<string, Row>;
}

async function rowOf(engine: Engine, algorithm: Algorithm, choice: Choice): Promise<Row> {
  const result = await engine.ask((api) => api.compare(choice));
  const setting = result.report.published?.closer_with;
  const closer =
    setting && (await engine.ask((api) => api.compare({ ...choice, params: [...choice.params, setting] })));
  return { algorithm, result, closer: closer?.decodes ? closer : undefined };
}

async function customModelRow(context: Context, state: State): Promise<Row> {
  const play = await loadPlayer();
  const { engine } = await openBoth(context.engine({ quiet: true }), state);
  const played = await play(context, engine, state);
  const result = await engine.ask((api) => api.compare(played.choice));
  engine.release();
  return { algorithm: CUSTOM_MODEL, played, result: { ...result, seconds: result.seconds + played.seconds } };
}

export type Permit = (seconds: number, signal: AbortSignal) => Promise<void>;

async function fill(context: Context, state: State, comparison: Signal<Comparison>, permit: Permit) {
  // This worker only holds the axis, so the plots survive an algorithm that runs out of memory.
  const opened = await openBoth(context.engine({ quiet: true }), state);
  const { bases } = opened.summary;
  if (bases === 0) throw new Error("There are no bases here to compare.");
  comparison.value = { ...comparison.value, opened };
  const secondsOf = (algorithm: Algorithm) =>
    estimatedSeconds(choiceFor(state, algorithm), bases > algorithm.max_bases ? 0 : bases);
  // The slowest algorithms start first, so that all workers finish at about the same time.
  const tasks = chosenAlgorithms(state)
    .filter(({ id }) => !comparison.value.done[id])
    .sort((a, b) => secondsOf(b) - secondsOf(a));
  await permit((2 * tasks.reduce((sum, algorithm) => sum + secondsOf(algorithm), 0)) / CORES, context.signal);
  const add = async (algorithm: Algorithm, coming: Promise<Row>) => {
    const row = await coming.catch((error: Error) => ({ algorithm, refusal: error.message }));
    if (!context.signal.aborted)
      comparison.value = { opened, done: { ...comparison.value.done, [algorithm.id]: row } };
  };
  await inPool(context, {
    stage: "Comparing",
    tasks,
    bytesPerWorker: BYTES_PER_BASE * bases,
    prepare: (engine) => openBoth(engine, state),
    perform: (engine, algorithm) => add(algorithm, rowOf(engine, algorithm, choiceFor(state, algorithm))),
  });
  if (isCustomModel(state) && isAskedFor(state) && !comparison.value.done[CUSTOM_MODEL.id])
    await add(CUSTOM_MODEL, customModelRow(context, state));
  return true;
}

/** Runs the comparison. Finished rows are kept when the user ticks or unticks other algorithms. */
export function useComparison(state: State, permit: Permit) {
  const comparison = useMemo(() => signal<Comparison>({ done: {} }), runInputs(state));
  const job = useJob(
    (context) => fill(context, state, comparison, permit),
    [comparison, state.algos, isAskedFor(state)],
  );
  const { opened, done } = comparison.value;
  const rows = useMemo(
    () =>
      [...(isCustomModel(state) ? [CUSTOM_MODEL] : []), ...chosenAlgorithms(state)].map(
        (algorithm) => done[algorithm.id] ?? { algorithm },
      ),
    [done, state.algos],
  );
  return { job, opened, rows };
}
