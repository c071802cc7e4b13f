import { signal } from "@preact/signals";

/**
 * These are a student's packed answers. A link out of an iframe carries them, because an iframe has separate
 * storage.
 */
export const carriedAnswers = signal<string | undefined>(undefined);
