// The state of the parsing game: its window, the player's parse, and the help that the player has used.

import type { Engine } from "../engine/client";
import type { Board, Score, Span } from "../engine/types";
import { state, update } from "../state/address";
import { sumOfText } from "../state/files";
import type { State } from "../state/link";
import { recall, store } from "../state/storage";

export interface Table {
  engine: Engine;
  board: Board;
  /** This is the value of the link's `board` key for this window. */
  key: string;
}

export interface GameScene extends Table {
  score: Score;
}

const MADE = "made-";
/** Sizes that differ by less than this count as equal. */
const SAME_BITS = 1e-6;

async function madeUp(engine: Engine, seed: number): Promise<Table> {
  return { engine, board: await engine.ask((api) => api.madeBoard(seed)), key: MADE + seed };
}

/** Returns the next window of the sequence that is worth playing, or a generated one if there is none. */
async function worthPlaying(engine: Engine, from: number): Promise<Table> {
  const board = await engine.ask((api) => api.nextBoard(from));
  return board ? { engine, board, key: String((board.start ?? 0) + 1) } : madeUp(engine, 1);
}

/** Returns the window that the link names, from the sequence that `engine` holds. */
export async function gameTableOf(engine: Engine, setup: State): Promise<Table> {
  // A link with a parse but no window means the first window, as every link of release 1 does.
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

/** Returns, for each gap between two letters, whether the player has removed its dash. */
export const joinsOf = ({ letters }: Board) =>
  Array.from({ length: letters.length - 1 }, (_, gap) => state.value.joins?.[gap] === "1");

export const spelled = (joins: boolean[]) => joins.map(Number).join("").replace(/0+$/, "");

/**
 * Returns `joins` with the letters of the span joined into one phrase, and separated from their neighbours.
 */
export const withCopy = (joins: boolean[], { start, end }: Span) =>
  joins.map((isJoined, gap) => (gap >= start - 1 && gap < end ? gap >= start && gap < end - 1 : isJoined));

export function play({ key }: Table, joins: boolean[], also?: Partial<State>): void {
  update({ board: key, joins: spelled(joins) || undefined, ...also }, "joins");
}

const shownKey = ({ letters }: Board) => `shown-${sumOfText(letters)}`;

/** Returns whether the player has seen the optimum. This stays true after Back, and after starting again. */
export const wasShown = (board: Board) =>
  state.value.help === "shown" || recall("sessionStorage", shownKey(board)) !== undefined;

export function showOptimum(scene: GameScene): void {
  store("sessionStorage", shownKey(scene.board), "yes");
  play(scene, scene.score.optimal_joins, { help: "shown" });
}

export const hintsTaken = () => Number(state.value.help) || 0;

export const isWithin = (bits: number, most: number) => bits <= most + SAME_BITS;

/** Returns the opponents, from the easiest to the hardest. To equal the optimum counts as beating it. */
export const opponentsOf = ({ bits, plain_bits, mj_bits, optimal_bits }: Score) => [
  { name: "2 bits a base", bits: plain_bits, isBeaten: !isWithin(plain_bits, bits) },
  { name: "MJ", bits: mj_bits, isBeaten: !isWithin(mj_bits, bits) },
  { name: "the optimum", bits: optimal_bits, isBeaten: isWithin(bits, optimal_bits) },
];
