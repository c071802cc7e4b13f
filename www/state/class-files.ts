// Recognises lesson files, hand-ins and work files. They wait here until the code for lessons has loaded.

import { signal } from "@preact/signals";
import { startOf } from "./files";

/** A hand-in in the form of a short text starts with this marker. */
export const HAND_IN_MARKER = "bpb-handin.";

/** In a SCORM package, the element with this id holds the lesson. */
export const PACKAGED_LESSON_ID = "packaged-lesson";

/** This many bytes are searched, because a student's message may have other text before the hand-in. */
const SNIFF_LENGTH = 2000;

export const classFiles = signal<File[] | undefined>(undefined);

export function receiveClassFiles(files: File[]): void {
  classFiles.value = files;
}

export const isClassFileText = (start: string) =>
  start.includes(HAND_IN_MARKER) ||
  (/^\s*\{/.test(start) && /"bits-per-base (lesson|hand-in|work)"/.test(start));

export async function hasClassFiles(files: File[]): Promise<boolean> {
  if (files.some(({ name }) => /\.bpb(lesson|handin|work)$/i.test(name))) return true;
  for (const file of files) {
    const start = await startOf(file, SNIFF_LENGTH);
    if (isClassFileText(new TextDecoder().decode(start))) return true;
  }
  return false;
}

/** These messages name the files of the last drop that could not be read, and say why. */
export const rejectedFiles = signal<string[]>([]);
