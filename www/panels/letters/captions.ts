// Writes one sentence for each step of the animation.

import type { BitBlock, LetterStep, LetterStory, Span } from "../../engine/types";
import { bits, counted, decimal, inBits } from "../../ui/format";
import { addedBy, blocksAt, isPointer, stepAt } from "./moment";

/** A longer motif would not fit in the sentence. */
const LONGEST_QUOTED_MOTIF = 12;
const DNA_BITS = 2;

const isDna = (story: LetterStory) => story.plain_bits === DNA_BITS;

export const ratioUnitOf = (story: LetterStory) => (isDna(story) ? "bits per base" : "bits per residue");

const lengthOf = ({ start, end }: Span) => end - start;

export const positions = (span: Span) =>
  lengthOf(span) === 1 ? `${span.end}` : `${span.start + 1}–${span.end}`;

const named = (span: Span) => `${lengthOf(span) === 1 ? "letter" : "letters"} ${positions(span)}`;

/** Returns the start of a sentence about some letters, with the verb in the singular or the plural. */
const subject = (span: Span, singular: string, plural: string) =>
  lengthOf(span) === 1 ? `Letter ${positions(span)} ${singular}` : `Letters ${positions(span)} ${plural}`;

const exchange = (step: LetterStep) => `${inBits(step.added_bits)} in place of ${bits(step.removed_bits)}`;

function sourceOf({ source, kind, is_from_reference, bases }: BitBlock): string {
  if (!source) return "the motif";
  if (kind === "protein") return `the protein of ${is_from_reference ? "the reference" : named(source)}`;
  const place = is_from_reference ? `${named(source)} of the reference` : named(source);
  if (kind === "reverse") return `${place} backwards, on the other strand`;
  const overlaps = !is_from_reference && source.end > bases.start;
  return overlaps ? `what comes ${counted(bases.start - source.start, "letter")} earlier` : place;
}

/**
 * Names a costly field such as a checksum, so that the reader does not take its bits for the price of a
 * pointer.
 */
function costliestField(step: LetterStep, { fields }: BitBlock): string {
  const field = fields.find((candidate) => candidate.bits > Math.max(step.added_bits / 2, step.removed_bits));
  return field ? `, with ${bits(field.bits)} for the field “${field.label}”` : "";
}

function pointerCaption(step: LetterStep, block: BitBlock): string {
  const changed = lengthOf(block.bases) - block.matches.length;
  if (block.matches.length === 0)
    return `${subject(step.bases, "is", "are")} written as a change to ${sourceOf(block)}: ${exchange(step)}.`;
  const repeat = `${subject(step.bases, "repeats", "repeat")} ${sourceOf(block)}`;
  const exception = changed > 0 ? `, except ${counted(changed, "letter")}` : "";
  return `${repeat}${exception}, so a pointer is written: ${exchange(step)}${costliestField(step, block)}.`;
}

function literalCaption(story: LetterStory, step: LetterStep, blocks: BitBlock[]): string {
  const start = subject(step.bases, "is", "are");
  if (blocks.some(({ fields }) => fields.some(({ digits }) => digits === undefined)))
    return `${start} priced by probability, so the costs can be fractions of a bit: ${exchange(step)}.`;
  const keepsPlainCode = blocks.every(({ fields, bases }) =>
    fields.some((field) => field.value === story.letters[bases.start] && field.bits === story.plain_bits),
  );
  if (!keepsPlainCode) return `${start} spelled out in the algorithm’s own code: ${exchange(step)}.`;
  const extra = step.added_bits - step.removed_bits;
  const guidance = bits(extra) === "0" ? "" : `, plus ${inBits(extra)} to tell the decoder what follows`;
  return `${start} spelled out at ${inBits(story.plain_bits)} a letter${guidance}.`;
}

function codeCaption(story: LetterStory, step: LetterStep, blocks: BitBlock[]): string {
  const pointer = blocks.find(isPointer);
  if (pointer) return pointerCaption(step, pointer);
  if (story.has_only_a_total) return `The algorithm codes all the letters as one block: ${exchange(step)}.`;
  switch (blocks[0]?.kind) {
    case "word":
      return `${subject(step.bases, "is", "are")} coded as ${counted(blocks.length, "word")}, with one codeword for a word: ${exchange(step)}.`;
    case "uncodable":
      return `${subject(step.bases, "has", "have")} no codeword in the published method, so each is spelled out: ${exchange(step)}.`;
    default:
      return literalCaption(story, step, blocks);
  }
}

function headerCaption({ motif }: LetterStory, step: LetterStep): string {
  const quoted =
    motif.length > LONGEST_QUOTED_MOTIF ? `a motif of ${motif.length} letters` : `the motif ${motif}`;
  const written = motif ? `a word that it can point to, ${quoted}` : "a header for the decoder";
  return `The algorithm first writes down ${written}, which adds ${inBits(step.added_bits)}.`;
}

function liftCaption(story: LetterStory, step: LetterStep): string {
  const lift = story.lifts[step.lifted - 1];
  if (story.ruptures_written || !lift)
    return `So a rupture lifts the curve: a flag breaks the code off and spells out ${named(step.bases)}, for ${exchange(step)}.`;
  return `What if: ${step.lifted > 1 ? "another" : "a"} rupture over ${named(step.bases)} would make the total ${inBits(lift.total_bits)}, but this algorithm writes none.`;
}

function noLiftCaption({ has_only_a_total, worst_loss }: LetterStory): string {
  if (has_only_a_total) return "No letter has a cost of its own here, so there is no losing stretch to lift.";
  if (!worst_loss) return "No stretch of letters loses bits, so there is nothing to lift.";
  const { bases, lost_bits, rupture_bits } = worst_loss;
  return `Nothing is worth lifting: the worst stretch, ${named(bases)}, loses ${inBits(lost_bits)}, and a rupture would cost ${bits(rupture_bits)}.`;
}

function totalCaption(story: LetterStory, step: LetterStep): string {
  const shared = `${inBits(step.total_bits)} for ${counted(story.letters.length, "letter")}`;
  const comparison =
    bits(step.saved_bits) === "0" ? "the same as" : step.saved_bits > 0 ? "less than" : "more than";
  return `That makes ${shared}, or ${decimal(step.bits_per_base, 2)} ${ratioUnitOf(story)}: ${comparison} the plain ${bits(story.plain_bits)}.`;
}

export function captionOf(story: LetterStory, index: number): string {
  const step = stepAt(story, index);
  switch (step.action) {
    case "letters":
      return `How many bits does it take to store ${counted(story.letters.length, "letter")} of ${isDna(story) ? "DNA" : "protein"}?`;
    case "plain":
      return isDna(story)
        ? "DNA has four letters, or bases, so the plain code gives each 2 bits: A is 00, C is 01, G is 10 and T is 11."
        : `There are 20 amino acids, so the plain code spends ${inBits(story.plain_bits)} on each.`;
    case "header":
      return headerCaption(story, step);
    case "code":
      return codeCaption(story, step, blocksAt(story, addedBy(story, index)));
    case "lose":
      return `${subject(step.bases, "fits", "fit")} badly, so the same code would lose bits there: ${exchange(step)}.`;
    case "lift":
      return liftCaption(story, step);
    case "no_lift":
      return noLiftCaption(story);
    case "total":
      return totalCaption(story, step);
  }
}
