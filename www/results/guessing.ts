// The state of the guessing game: the bets so far, and what they cost.

import { resultOf, useJob } from "../engine/job";
import type { Bet, Settled } from "../engine/types";
import type { State } from "../state/link";
import { openSequence, sequenceInputs } from "../state/open";

export const BASES = ["A", "C", "G", "T"];

/** These are the levels of confidence, with the probability that each one gives to the chosen base. */
export const CONFIDENCE_LEVELS = [
  { name: "No idea", percent: 25 },
  { name: "A hunch", percent: 40 },
  { name: "Fairly sure", percent: 70 },
  { name: "Certain", percent: 97 },
];

export interface GuessScene extends Settled {
  bets: Bet[];
  /** For each level of confidence, these are the costs in bits of a right guess and of a wrong guess. */
  prices: number[][];
}

const betsIn = (text = ""): Bet[] =>
  [...text.matchAll(/([ACGT])(\d+)/g)].map(([, base = "", percent]) => ({
    base: BASES.indexOf(base),
    percent: Number(percent),
  }));

export function useGuessing(current: State) {
  const opening = useJob(({ engine }) => openSequence(engine(), current), sequenceInputs(current));
  const engine = resultOf(opening)?.engine;
  const settling = useJob(async (): Promise<GuessScene | undefined> => {
    if (!engine) return undefined;
    const bets = betsIn(current.bets);
    const prices = await engine.ask((api) => api.betPrices(CONFIDENCE_LEVELS.map(({ percent }) => percent)));
    return { ...(await engine.ask((api) => api.settle(bets))), bets, prices };
  }, [engine, current.bets]);
  return { job: settling.error ? settling : opening, scene: settling.value };
}
