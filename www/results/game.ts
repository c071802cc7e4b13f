// The game's window, the player's parse of it, and the help that they have had.

import type { Engine } from "../engine/client";
import type { Board, Score, Span } from "../engine/types";
import { state, update } from "../state/address";
import { sumOfText } from "../state/files";
import type { State } from "../state/link";
import { recall, store } from "../state/storage";

export interface Table {
  engine: Engine;
  board: Board;
  /** The `board` setting that names it. */
  key: string;
}

export interface GameScene extends Table {
  score: Score;
}

const MADE = "made-";
/** Sizes this close are equal. */
const SAME_BITS = 1e-6;

async function madeUp(engine: Engine, seed: number): Promise<Table> {
  return { engine, board: await engine.ask((api) => api.madeBoard(seed)), key: MADE + seed };
}

/** The next window of the sequence that is worth playing, or else one that is made up. */
async function worthPlaying(engine: Engine, from: number): Promise<Table> {
  const board = await engine.ask((api) => api.nextBoard(from));
  return board ? { engine, board, key: String((board.start ?? 0) + 1) } : madeUp(engine, 1);
}

/** The window that a link names, of the sequence that `engine` holds. */
export async function gameTableOf(engine: Engine, setup: State): Promise<Table> {
  // A parse that names no window is of the first, as in every link of release 1.
  const key = setup.board ?? (setup.joins && "1");
  if (!key) return worthPlaying(engine, 0);
  if (key.startsWith(MADE)) return madeUp(engine, Number(key.slice(MADE.length)));
  return { engine, key, board: await engine.ask((api) => api.boardAt(Number(key) - 1)) };
}

export async function dealAgain({ engine, board, key }: Table): Promise<void> {
  const next =
    board.start === undefined
      ? await madeUp(engine, Number(key.slice(MADE.length)) + 1)
      : await worthPlaying(engine, board.start + board.letters.length);
  update({ board: next.key, joins: undefined, help: undefined });
}

/** For each gap of the board, whether its dash is out. */
export const joinsOf = ({ letters }: Board) =>
  Array.from({ length: letters.length - 1 }, (_, gap) => state.value.joins?.[gap] === "1");

export const spelled = (joins: boolean[]) => joins.map(Number).join("").replace(/0+$/, "");

/** `joins` with these letters as one phrase, cut off from their neighbours. */
export const withCopy = (joins: boolean[], { start, end }: Span) =>
  joins.map((isJoined, gap) => (gap >= start - 1 && gap < end ? gap >= start && gap < end - 1 : isJoined));

export function play({ key }: Table, joins: boolean[], also?: Partial<State>): void {
  update({ board: key, joins: spelled(joins) || undefined, ...also }, "joins");
}

const shownKey = ({ letters }: Board) => `shown-${sumOfText(letters)}`;

/** Neither Back nor starting again makes it unseen. */
export const wasShown = (board: Board) =>
  state.value.help === "shown" || recall("sessionStorage", shownKey(board)) !== undefined;

export function showOptimum(scene: GameScene): void {
  store("sessionStorage", shownKey(scene.board), "yes");
  play(scene, scene.score.optimal_joins, { help: "shown" });
}

export const hintsTaken = () => Number(state.value.help) || 0;

export const isWithin = (bits: number, most: number) => bits <= most + SAME_BITS;

/** In the order in which they fall on a window worth playing. The optimum can only be matched. */
export const opponentsOf = ({ bits, plain_bits, mj_bits, optimal_bits }: Score) => [
  { name: "2 bits a base", bits: plain_bits, isBeaten: !isWithin(plain_bits, bits) },
  { name: "MJ", bits: mj_bits, isBeaten: !isWithin(mj_bits, bits) },
  { name: "the optimum", bits: optimal_bits, isBeaten: isWithin(bits, optimal_bits) },
];
