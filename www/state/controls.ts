import { signal } from "@preact/signals";

/** This says whether the sheet of controls is open, and at which section. It is not part of the link. */
export const areControlsOpen = signal<false | "sequence" | "options">(false);
