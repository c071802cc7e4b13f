import type { Bet, Pattern } from "../types";
import * as wasm from "../wasm/bitsperbase";

import { need } from "./held";

export const classroom = {
  plant: (pattern: Pattern, length: number, seed: number) => wasm.plant(pattern, length, seed),
  boardAt: (start: number) => wasm.boardAt(need("sequence"), start),
  nextBoard: (from: number) => wasm.nextBoard(need("sequence"), from),
  madeBoard: (seed: number) => wasm.madeBoard(seed),
  score: (letters: string, joins: string) => wasm.score(letters, Uint8Array.from(joins, Number)),
  settle: (bets: Bet[]) => wasm.settle(need("sequence"), bets),
  betPrices: (percents: number[]) => percents.map((percent) => [...wasm.betPrices(percent)]),
};
