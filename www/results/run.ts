// One algorithm on one sequence, and the results that are pinned beside it.

import type { Engine } from "../engine/client";
import { type Context, type Job, useJob } from "../engine/job";
import type { Choice, Outcome } from "../engine/types";
import type { Played } from "../model/play";
import type { Setup } from "../state/link";
import { isOwn } from "../state/models";
import { setupName } from "../state/names";
import { choiceOf, type Opened, openBoth, runInputs } from "../state/open";

/** A worker that holds a finished run, of a whole sequence or of a part. */
export interface Coded extends Opened {
  outcome: Outcome;
}

export interface Run extends Coded {
  setup: Setup;
  /** What another worker needs to make the same run. */
  choice: Choice;
  played?: Played;
  /** `memory` is what the worker holds in all, in bytes. */
  outcome: Outcome & { memory: number };
}

/** A model of one's own needs the interpreter, which is fetched only now. */
export const loadPlayer = async () => (await import("../model/play")).play;

export async function runOf(engine: Engine, setup: Setup): Promise<Run> {
  const opened = await openBoth(engine, setup);
  const choice = choiceOf(setup);
  return { ...opened, setup, choice, outcome: await engine.ask((api) => api.run(choice)) };
}

async function anyRunOf(context: Context, setup: Setup): Promise<Run> {
  if (!isOwn(setup)) return runOf(context.engine(), setup);
  const play = await loadPlayer();
  const opened = await openBoth(context.engine(), setup);
  const played = await play(context, opened.engine, setup);
  const outcome = await opened.engine.ask((api) => api.run(played.choice));
  outcome.seconds += played.seconds;
  return { ...opened, setup, choice: played.choice, played, outcome };
}

/** Without a setup there is no run. */
export function useRun(setup: Setup | undefined): Job<Run | undefined> {
  return useJob(async (context) => setup && anyRunOf(context, setup), setup ? runInputs(setup) : []);
}

export function usePinnedRuns(pins: Setup[]): Job<Run[]> {
  const run = (context: Context, pin: Setup) =>
    anyRunOf(context, pin).catch((error: Error) => {
      throw new Error(`The pinned result, ${setupName(pin)}: ${error.message}`);
    });
  return useJob((context) => Promise.all(pins.map((pin) => run(context, pin))), pins.flatMap(runInputs));
}
