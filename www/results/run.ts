// One algorithm on one sequence, and the results that are pinned beside it.

import type { Engine } from "../engine/client";
import { type Context, type Job, useJob } from "../engine/job";
import { algorithmOf } from "../engine/module";
import type { Choice, Outcome } from "../engine/types";
import type { Played } from "../model/play";
import { settleChoice, state } from "../state/address";
import type { Setup } from "../state/link";
import { isOwn } from "../state/models";
import { setupName } from "../state/names";
import { choiceOf, type Opened, openBoth, runInputs } from "../state/open";
import { choiceRequests, pageChoices } from "../state/page-choices";
import { isSameSetup } from "../state/pins";

/** A worker that holds a finished run, of a whole sequence or of a part. */
export interface Coded extends Opened {
  outcome: Outcome;
}

export interface Run extends Coded {
  setup: Setup;
  /** What another worker needs to make the same run. */
  choice: Choice;
  played?: Played;
  /** An algorithm that takes no reference codes the sequence alone. The two can still be compared. */
  usesReference: boolean;
  /** `memory` is what the worker holds in all, in bytes. */
  outcome: Outcome & { memory: number };
}

/** A model of one's own needs the interpreter, which is fetched only now. */
export const loadPlayer = async () => (await import("../model/play")).play;

async function runOpened(opened: Opened, setup: Setup): Promise<Run> {
  const choice = choiceOf(setup);
  const usesReference = opened.reference !== undefined && algorithmOf(setup.algo)?.takes_reference === true;
  const outcome = await opened.engine.ask((api) => api.run(choice, { usesReference }));
  return { ...opened, setup, choice, usesReference, outcome };
}

export const runOf = async (engine: Engine, setup: Setup) => runOpened(await openBoth(engine, setup), setup);

const untilAborted = (signal: AbortSignal) =>
  new Promise<never>((_, reject) => signal.addEventListener("abort", () => reject(signal.reason)));

/** The file is read once for choosing and for running, unless the first guess turns out to be wrong. */
async function chooseAndRun(context: Context, setup: Setup): Promise<Run> {
  const opened = await openBoth(context.engine(), setup);
  const chosen = await opened.engine.ask((api) => api.chooseAlgorithm());
  const method = { algo: chosen.algorithm, params: Object.fromEntries(chosen.params) };
  // The person may have chosen something else while the engine was at work.
  const isStillWanted = pageChoices.value.algorithm === "pending" && isSameSetup(setup, state.value);
  if (isStillWanted) settleChoice(method);
  const isGuessWrong = isStillWanted && !isSameSetup(setup, state.value);
  // The change of state starts another job, and ends this one.
  return isGuessWrong ? untilAborted(context.signal) : runOpened(opened, setup);
}

async function anyRunOf(context: Context, setup: Setup): Promise<Run> {
  if (!isOwn(setup)) return runOf(context.engine(), setup);
  const play = await loadPlayer();
  const opened = await openBoth(context.engine(), setup);
  const played = await play(context, opened.engine, setup);
  const outcome = await opened.engine.ask((api) => api.run(played.choice));
  outcome.seconds += played.seconds;
  return { ...opened, setup, choice: played.choice, played, usesReference: false, outcome };
}

/** Without a setup there is no run. */
export function useRun(setup: Setup | undefined): Job<Run | undefined> {
  return useJob(async (context) => setup && anyRunOf(context, setup), setup ? runInputs(setup) : []);
}

/** The run of the Explore view, for which the page may first have to choose the algorithm. */
export function useExploredRun(setup: Setup | undefined): Job<Run | undefined> {
  const run = pageChoices.value.algorithm === "pending" ? chooseAndRun : anyRunOf;
  const inputs = setup ? [...runInputs(setup), choiceRequests.value] : [];
  return useJob(async (context) => setup && run(context, setup), inputs);
}

export function usePinnedRuns(pins: Setup[]): Job<Run[]> {
  const run = (context: Context, pin: Setup) =>
    anyRunOf(context, pin).catch((error: Error) => {
      throw new Error(`The pinned result, ${setupName(pin)}: ${error.message}`);
    });
  return useJob((context) => Promise.all(pins.map((pin) => run(context, pin))), pins.flatMap(runInputs));
}
