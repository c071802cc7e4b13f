// Parses numbers as people type them, and as a check stores them.

import type { Fields } from "../fields";
import type { Known } from "../figures";
import { evaluate } from "./expression";

/**
 * Returns the possible values of a typed number. Only one comma before three digits, as in 1,910, is
 * ambiguous.
 */
export function readingsOf(typed: string): number[] {
  const [, sign, digits = ""] =
    /^([-−+]?)([\d.,]+)(?:%|[a-z/]*)\.?$/i.exec(typed.replace(/[\s'’]/g, "")) ?? [];
  const spellings = [
    /^(\d+\.?\d*|\.\d+)$/.test(digits) && digits,
    /^[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/.test(digits) && digits.replaceAll(",", ""),
    /^(\d*|[1-9]\d{0,2}(\.\d{3})+),\d+$/.test(digits) && digits.replaceAll(".", "").replace(",", "."),
    /^[1-9]\d{0,2}(\.\d{3}){2,}$/.test(digits) && digits.replaceAll(".", ""),
  ];
  return spellings.flatMap((plain) =>
    plain ? [(sign === "" || sign === "+" ? 1 : -1) * Number(plain)] : [],
  );
}

const ROUGHLY = /^\s*([≈~=]|about|approx\.?|roughly)\s*/i;
const UNIT = /\s*(%|(bits?|bases?|bytes?|copies|windows?)\b[a-z/ ]*)\.?\s*$/i;

/**
 * Returns the possible values of a reply. It is a number or a calculation, and may have "about" and a unit.
 */
export function valuesOf(reply: string): number[] {
  // No real answer is this long, and the patterns would be slow on a forged one.
  if (reply.length > 1000) return [];
  const plain = reply.replace(ROUGHLY, "");
  const readings = readingsOf(plain);
  if (readings.length > 0) return readings;
  // In a calculation too, the comma in 1,024 may separate thousands or decimals.
  const calculation = plain.replace(UNIT, "");
  const spellings = [calculation.replace(/([1-9]\d*),(?=\d{3}(?!\d))/g, "$1"), calculation];
  return [...new Set(spellings.flatMap((spelling) => evaluate(spelling) ?? []))];
}

/** Returns about 1% of a figure, rounded to one significant digit. */
export const usualTolerance = (figure: number) => Number((Math.abs(figure) / 100).toPrecision(1));

/** A number, or a mention of a figure such as `{this.bits}`. */
export type Amount = number | string;

export function readAmount(fields: Fields, key: string): void {
  const amount = fields.values[key];
  const isText =
    typeof amount === "string" && (/^\{\w+\.\w+\}$/.test(amount.trim()) || readingsOf(amount).length === 1);
  if (!isText && typeof amount !== "number")
    throw fields.fault(key, "it must be one figure, such as {this.bits}, or a number such as 1910 or 1.91.");
}

export const amountOf = (amount: Amount, known: Known): number =>
  typeof amount === "number"
    ? amount
    : (known.get(amount.trim())?.value ?? readingsOf(amount)[0] ?? Number.NaN);

export function readWithin(fields: Fields): void {
  const within = fields.values.within;
  const [value = -1, other] =
    typeof within === "string" ? readingsOf(within) : [typeof within === "number" ? within : -1];
  if (value < 0 || other !== undefined)
    throw fields.fault("within", "it must be a number, 0 or more, such as 0.5 or 1000.");
}
