import { signal } from "@preact/signals";

/** The archive that was last dropped, until its notice is dismissed. */
export const droppedArchive = signal<{ name: string; file: Blob } | undefined>(undefined);
