import { signal } from "@preact/signals";

/** This counts the running searches that use every core. */
export const longSearches = signal(0);
