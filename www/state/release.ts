import { signal } from "@preact/signals";

/** This is true if a newer release has been cached since this page was loaded. */
export const hasNewRelease = signal(false);
