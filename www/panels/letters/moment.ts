// One instant of the animation. Every part of the picture is computed from it.

import type { BitBlock, LetterStep, LetterStory } from "../../engine/types";
import { clamp } from "../../ui/clamp";

export interface Moment {
  story: LetterStory;
  index: number;
  step: LetterStep;
  before: LetterStep;
  /**
   * A repeat first flies to its source, and then the bits change. `flight` and `change` each run from 0 to 1.
   */
  flight: number;
  change: number;
}

const FLIGHT_MS = 2000;
const CHANGE_MS = 1400;
const PLAIN_MS = 2600;

export const between = (from: number, to: number, share: number) => from + (to - from) * share;

/** An easing function, which makes a motion start and end gently. */
export const eased = (share: number) => (1 - Math.cos(Math.PI * clamp(share, 0, 1))) / 2;

/**
 * Returns the progress of one of `count` motions. They start one after another, and each takes half of the
 * time.
 */
export const staggered = (share: number, rank: number, count: number) =>
  eased(2 * share - rank / Math.max(1, count - 1));

export function stepAt({ steps }: LetterStory, index: number): LetterStep {
  const step = steps[clamp(index, 0, steps.length - 1)];
  if (!step) throw new Error("The story has no steps.");
  return step;
}

export const blocksAt = (story: LetterStory, row: number[]): BitBlock[] =>
  row.flatMap((index) => story.blocks[index] ?? []);

/** Returns the indices of the blocks that a step adds. */
export function addedBy(story: LetterStory, index: number): number[] {
  const before = stepAt(story, index - 1).row;
  return stepAt(story, index).row.filter((block) => !before.includes(block));
}

export const isPointer = (block: BitBlock) => block.source !== undefined || block.kind === "tandem";

/** Returns the block with which a step codes a repeat, if it has one. */
export const pointerOf = (story: LetterStory, index: number) =>
  blocksAt(story, addedBy(story, index)).find(isPointer);

export function durationOf(story: LetterStory, index: number): number {
  if (stepAt(story, index).action === "plain") return PLAIN_MS;
  return pointerOf(story, index) ? FLIGHT_MS + CHANGE_MS : CHANGE_MS;
}

export function momentOf(story: LetterStory, index: number, progress: number): Moment {
  const step = stepAt(story, index);
  const flightShare = pointerOf(story, index) ? FLIGHT_MS / (FLIGHT_MS + CHANGE_MS) : 0;
  return {
    story,
    index,
    step,
    before: stepAt(story, index - 1),
    flight: progress < flightShare ? progress / flightShare : 1,
    change: step.action === "plain" ? progress : eased((progress - flightShare) / (1 - flightShare)),
  };
}
