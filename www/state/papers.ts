// Telling lesson files, hand-ins and work files from sequences. The lessons, which load later, take them from here.

import { signal } from "@preact/signals";
import { startOf } from "./files";

/** What a hand-in starts with when it is a short text. */
export const HAND_IN_MARKER = "bpb-handin.";

/** In a SCORM package, the element of the page that holds the lesson. */
export const PACKAGED_LESSON_ID = "packaged-lesson";

/** A message may say something before its hand-in. */
const TELLING_BYTES = 2000;

export const papers = signal<File[] | undefined>(undefined);

export function handOver(files: File[]): void {
  papers.value = files;
}

export const isPaperText = (start: string) =>
  start.includes(HAND_IN_MARKER) ||
  (/^\s*\{/.test(start) && /"bits-per-base (lesson|hand-in|work)"/.test(start));

export async function hasPapers(files: File[]): Promise<boolean> {
  if (files.some(({ name }) => /\.bpb(lesson|handin|work)$/i.test(name))) return true;
  for (const file of files) {
    const start = await startOf(file, TELLING_BYTES);
    if (isPaperText(new TextDecoder().decode(start))) return true;
  }
  return false;
}
