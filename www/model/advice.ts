// Advice on the mistakes that beginners make in a model. The run shows that something is wrong, and we then
// look in the code for a likely cause.

import { errorKindOf } from "../engine/kinds";
import { STARTERS } from "./starters";

/** A mistake is a pattern in the code, and the advice to give. */
type Mistake = [pattern: RegExp, advice: string];

const NEGATIVE_INDEX: Mistake = [
  /\w\[\s*-\s*\d+\s*\]/,
  "In JavaScript, past[-1] is undefined. The last base is past[past.length - 1], or past.at(-1).",
];

const LETTER_FOR_BASE: Mistake = [
  /[=!]==?\s*["'][ACGT]["']|["'][ACGT]["']\s*[=!]==?|case\s+["'][ACGT]["']/i,
  "A base is a number, not a letter: 0 for A, 1 for C, 2 for G and 3 for T.",
];

const MISSPELLED_LEARN: Mistake = [
  /\b(function|const|let|var)\s+(?!learn\b)[Ll][Ee][Aa][Rr][Nn]\b/,
  "The page calls a function named learn, in small letters. Yours has a capital, so it is never called.",
];

const PYTHON: Mistake = [
  /^\s*(def\s+\w+\s*\(|#|(if|elif|for|while)\s[^{};]*:\s*$|import\s+\w+\s*$)|\b(len|range)\(|\b(True|False|None)\b/m,
  "This looks like Python, and a model is JavaScript. Write function predict(past) { … } for def, past.length for len(past), and // for a comment.",
];

const WALKS_THE_PAST: Mistake = [
  /\bof\s+past\b|[<=]\s*past\.length|\.\.\.past|\bpast\.(filter|map|reduce|forEach|join|concat|includes|indexOf|lastIndexOf|slice\(\s*(0|\)))/,
  "The model seems to go through all of past at every base, so its work grows with each base. Keep counts outside predict, and add to them in learn.",
];

const EMPTY_PAST =
  "At the first base, past is empty, so its last base is undefined and its counts are 0. Start predict with: if (past.length === 0) return [1, 1, 1, 1];";

const withoutComments = (code: string) => code.replace(/\/\/.*|\/\*[\s\S]*?\*\//g, "");

const firstOf = (mistakes: Mistake[], code: string) =>
  mistakes.find(([pattern]) => pattern.test(withoutComments(code)))?.[1];

export function adviceOnError(code: string, error: Error): string | undefined {
  if (errorKindOf(error) === "slow-model") return firstOf([WALKS_THE_PAST], code);
  if (errorKindOf(error) !== "model") return undefined;
  if (/SyntaxError|is not defined/.test(error.message)) return firstOf([PYTHON], code);
  const isAtFirstBase = /\bbase 1\b/.test(error.message) && /past\s*[.[]/.test(withoutComments(code));
  return firstOf([NEGATIVE_INDEX, LETTER_FOR_BASE], code) ?? (isAtFirstBase ? EMPTY_PAST : undefined);
}

/**
 * Returns advice for a model that gave the same four weights at every base. That may also be what the student
 * meant.
 */
export function adviceOnFixedWeights(code: string): string | undefined {
  if (STARTERS.some((starter) => starter.code === code)) return undefined;
  const mistake = firstOf([NEGATIVE_INDEX, LETTER_FOR_BASE, MISSPELLED_LEARN], code);
  return `Every prediction was the same, so the model learns nothing from the past. ${mistake ?? ""}`.trim();
}
