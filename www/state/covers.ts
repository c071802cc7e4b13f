// Hides the figures that would reveal the answer to a lesson's open question.

import { signal } from "@preact/signals";

/** Each cover hides a group of figures that could be worked out from each other. */
export const COVERS = {
  size: "The sizes and savings",
  place: "Where the repeats are",
  phrase: "The selected phrase’s figures",
  ruptures: "The number of ruptures",
  finding: "The sentence at the top, and the tables’ figures",
  opponents: "The opponents’ scores",
};

export type Cover = keyof typeof COVERS;

export const covers = signal<Cover[]>([]);

export const isCovered = (...asked: Cover[]) => asked.some((cover) => covers.value.includes(cover));

export const COVERED = "???";

/** Returns `text`, or a placeholder if the text would answer the open question. */
export const unlessCovered = (cover: Cover, text: string) => (isCovered(cover) ? COVERED : text);
