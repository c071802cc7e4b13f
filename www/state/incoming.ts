// Files that are dropped or chosen: sequences are opened, archives are restored.

import { signal } from "@preact/signals";
import { isArchive } from "../engine/wasm/bitsperbase";
import { chooseSource } from "./address";
import { fromFile } from "./source";

/** The archive that was last dropped, until its notice is dismissed. */
export const droppedArchive = signal<File | undefined>(undefined);

/** Why the files last dropped could not be taken. */
export const dropError = signal<Error | undefined>(undefined);

export async function receiveFiles(files: File[]): Promise<void> {
  const [file] = files;
  if (!file) return;
  dropError.value = undefined;
  droppedArchive.value = undefined;
  try {
    const start = new Uint8Array(await file.slice(0, 64).arrayBuffer());
    if (isArchive(start)) droppedArchive.value = file;
    else chooseSource(await fromFile(file, file.name));
  } catch (error) {
    dropError.value = error as Error;
  }
}
