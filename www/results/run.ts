// Runs one algorithm on one sequence, and runs the results that are pinned beside it.

import type { Engine } from "../engine/client";
import type { Context } from "../engine/context";
import { type Job, useJob } from "../engine/job";
import { algorithmOf } from "../engine/module";
import type { Choice, Outcome } from "../engine/types";
import type { Played } from "../model/play";
import { settleChoice, state } from "../state/address";
import type { Setup } from "../state/link";
import { isCustomModel } from "../state/models";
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
  /** Another worker can repeat the run from this choice. */
  choice: Choice;
  played?: Played;
  /**
   * This is false if the algorithm takes no reference. The differences from the reference can still be
   * listed.
   */
  usesReference: boolean;
  /** `memory` is the total memory of the worker, in bytes. */
  outcome: Outcome & { memory: number };
}

/** Loads the JavaScript interpreter, which only a custom model needs. */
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

/** Chooses an algorithm and runs it. The file is read only once, unless the page's first guess was wrong. */
async function chooseAndRun(context: Context, setup: Setup): Promise<Run> {
  const opened = await openBoth(context.engine(), setup);
  const chosen = await opened.engine.ask((api) => api.chooseAlgorithm());
  const method = { algo: chosen.algorithm, params: Object.fromEntries(chosen.params) };
  // The user may have chosen something else while the engine was working.
  const isStillWanted = pageChoices.value.algorithm === "pending" && isSameSetup(setup, state.value);
  if (isStillWanted) settleChoice(method);
  const isGuessWrong = isStillWanted && !isSameSetup(setup, state.value);
  // The change of state starts another job and cancels this one.
  return isGuessWrong ? untilAborted(context.signal) : runOpened(opened, setup);
}

async function anyRunOf(context: Context, setup: Setup): Promise<Run> {
  if (!isCustomModel(setup)) return runOf(context.engine(), setup);
  const play = await loadPlayer();
  const opened = await openBoth(context.engine(), setup);
  const played = await play(context, opened.engine, setup);
  const outcome = await opened.engine.ask((api) => api.run(played.choice));
  outcome.seconds += played.seconds;
  return { ...opened, setup, choice: played.choice, played, usesReference: false, outcome };
}

/** The result is `undefined` if there is no setup. */
export function useRun(setup: Setup | undefined): Job<Run | undefined> {
  return useJob(async (context) => setup && anyRunOf(context, setup), setup ? runInputs(setup) : []);
}

/** Runs the Explore view's setup. The page may have to choose the algorithm first. */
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
