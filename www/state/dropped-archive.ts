import { signal } from "@preact/signals";

/** This is the archive that was dropped last. It is cleared when its notice is dismissed. */
export const droppedArchive = signal<{ name: string; file: Blob } | undefined>(undefined);
