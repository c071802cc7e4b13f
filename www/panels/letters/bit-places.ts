// Computes where each block of bits is at a given moment. All bits have the same width, so length shows size.

import type { BitBlock, LetterStep, LetterStory } from "../../engine/types";
import type { Layout } from "./layout";
import { between, type Moment, staggered } from "./moment";

export interface PlacedBlock {
  index: number;
  block: BitBlock;
  x: number;
  width: number;
  opacity: number;
  /** This runs from 0 to 1 as the block moves down from its letter. */
  descent: number;
}

/** Returns the width of a bit. A letter's plain bits fit exactly under it, unless the row must shrink. */
export function bitWidthOf({ story, step, before, change }: Moment, layout: Layout): number {
  const widthAt = ({ total_bits }: LetterStep) =>
    Math.min(layout.cell / story.plain_bits, (layout.width - layout.left - 1) / Math.max(1, total_bits));
  return between(widthAt(before), widthAt(step), change);
}

/** Returns, for each block of a row, the number of bits before it. */
function offsetsOf(story: LetterStory, row: number[]): Map<number, number> {
  const offsets = new Map<number, number>();
  let offset = 0;
  for (const index of row) {
    offsets.set(index, offset);
    offset += story.blocks[index]?.bits ?? 0;
  }
  return offsets;
}

/**
 * Places the blocks. The old and the new bits of a step share one space, which changes length as one fades
 * into the other.
 */
export function placeBlocks(moment: Moment, layout: Layout): PlacedBlock[] {
  const { story, step, before, change } = moment;
  const oldOffsets = offsetsOf(story, before.row);
  const newOffsets = offsetsOf(story, step.row);
  const bitWidth = bitWidthOf(moment, layout);
  const start = [...newOffsets].find(([index]) => !oldOffsets.has(index))?.[1] ?? 0;
  const stretch = between(step.removed_bits, step.added_bits, change);

  return story.blocks.flatMap((block, index) => {
    const oldOffset = oldOffsets.get(index);
    const newOffset = newOffsets.get(index);
    const place = (offset: number, scale: number, opacity: number, descent = 1) => {
      const x = layout.left + offset * bitWidth;
      return opacity > 0 ? [{ index, block, x, width: block.bits * scale * bitWidth, opacity, descent }] : [];
    };
    const placeInStretch = (offset: number, bits: number, opacity: number) => {
      const scale = bits > 0 ? stretch / bits : 0;
      return place(start + (offset - start) * scale, scale, opacity);
    };
    if (newOffset === undefined)
      return oldOffset === undefined ? [] : placeInStretch(oldOffset, step.removed_bits, 1 - change);
    if (oldOffset !== undefined) return place(between(oldOffset, newOffset, change), 1, 1);
    if (step.action !== "plain") return placeInStretch(newOffset, step.added_bits, change);
    const descent = staggered(change, block.bases.start, story.letters.length);
    return place(newOffset, 1, Math.min(1, 3 * descent), descent);
  });
}
