import { signal } from "@preact/signals";

/** A student's packed answers. A frame has storage of its own, so the link that leaves it carries them. */
export const carriedAnswers = signal<string | undefined>(undefined);
