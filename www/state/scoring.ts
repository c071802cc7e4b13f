// The models that the user has asked to score in this visit. A hand-in cannot add to this list.

import { signal } from "@preact/signals";

export const askedToScore = signal<string[]>([]);

export const isScoreAskedFor = (code: string) => askedToScore.value.includes(code);

export function askToScore(codes: string[]): void {
  askedToScore.value = [...new Set([...askedToScore.value, ...codes])];
}
