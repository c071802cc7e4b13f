// Turns the figures of a run into a sentence that says how much was saved, and where.

import type { AccountKind, Outcome, Report } from "../../engine/types";
import { bits, counted, inBits, NOTHING_BITS, percent } from "../../ui/format";
import { KIND_NAMES } from "../../ui/kinds";

/**
 * The sentence credits repeats from the share `MOSTLY`, and one tenth of the sequence from `CONCENTRATED`.
 */
const MOSTLY = 0.5;
const CONCENTRATED = 0.3;
/**
 * A sequence counts as short below this length, and a saving as slight below this share of the plain size.
 */
const SHORT_BASES = 10_000;
const SLIGHT_RATE = 0.01;

export const letterOf = ({ alphabet }: Pick<Report, "alphabet">) =>
  alphabet === "protein" ? "residue" : "base";

const savedBy = ({ plain_bits, bases, model_bits }: Report) => plain_bits * bases - model_bits;

export function howMuch(report: Report): string {
  const plain = `the plain ${bits(report.plain_bits)} bits per ${letterOf(report)}`;
  if (Math.abs(savedBy(report)) < NOTHING_BITS) return `exactly ${plain}`;
  const share = Math.abs(report.rate) < 0.0005 ? "less than 0.1%" : percent(Math.abs(report.rate));
  return `${share} ${report.rate > 0 ? "under" : "over"} ${plain}`;
}

/** Explains why little or nothing is saved, if that is to be expected. */
function reassurance({ bases, alphabet, claimed_bits }: Report): string {
  // A method whose published claim does not hold loses at any length, so shortness is not the reason.
  if (claimed_bits !== undefined) return "";
  if (bases < SHORT_BASES) return " That is normal for a short sequence: it has too little to learn from.";
  return alphabet === "protein" ? " That is normal for proteins." : "";
}

interface Circumstances {
  areReads?: boolean;
  isShuffled?: boolean;
  /** A custom model marks no repeats, so the page cannot tell how it saves. */
  isCustomModel?: boolean;
}

export function where(
  { report, savings, account }: Outcome,
  { areReads, isShuffled, isCustomModel }: Circumstances = {},
): string {
  const { repeats, in_repeats, best_repeat: best, best_tenth: tenth } = savings;
  const saved = savedBy(report);
  if (saved < NOTHING_BITS) {
    const unpaid =
      best && repeats > 0
        ? ` The best repeat, at ${best.place}, saves ${inBits(best.saving)}: too little to pay for the rest.`
        : "";
    // A shuffle saves nothing at any length, so its shortness is not the reason.
    return `Nothing is saved.${isShuffled ? "" : reassurance(report)}${unpaid}`;
  }
  const shareOf = (part: number) => (part >= saved ? "All" : `${Math.floor((100 * part) / saved)}%`);
  if (best && in_repeats >= MOSTLY * saved) {
    if (areReads)
      return `${shareOf(in_repeats)} of the saving comes from reads that repeat parts of earlier ones.`;
    const kind = KIND_NAMES[best.kind];
    if (best.saving >= MOSTLY * Math.max(saved, in_repeats) && (repeats === 1 || in_repeats < saved * 1.1))
      return `${shareOf(best.saving)} of the saving comes from one ${kind}, at ${best.place}.`;
    return `${shareOf(in_repeats)} of the saving comes from ${counted(repeats, "repeat")}, the best at ${best.place}.`;
  }
  if (!tenth) return "This algorithm gives only a total, and cannot say where it saves.";
  const savedIn = (wanted: AccountKind) => account.find(({ kind }) => kind === wanted)?.saved ?? 0;
  if (savedIn("genes") >= MOSTLY * saved)
    return "Most of the saving is in genes, which use some codons more than others.";
  if (report.rate < SLIGHT_RATE && reassurance(report))
    return `Almost nothing is saved.${reassurance(report)}`;
  const words = report.alphabet === "protein" ? "some amino acids" : "some short words";
  if (!isCustomModel && savedIn("rest") >= MOSTLY * saved && tenth.saving < CONCENTRATED * saved)
    return `The saving is spread along the sequence: ${words} are more common than others.`;
  return tenth.saving >= CONCENTRATED * saved
    ? `${shareOf(tenth.saving)} of the saving comes from a tenth of the sequence, at ${tenth.place}.`
    : `The saving is spread along the sequence, and is greatest at ${tenth.place}.`;
}
