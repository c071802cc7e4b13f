// Files that are dropped or chosen: sequences are opened, archives restored, demos shown.

import { signal } from "@preact/signals";
import { Engine } from "../engine/client";
import { isArchive } from "../engine/wasm/bitsperbase";
import { stem } from "../ui/download";
import { chooseSource, goTo, state, update } from "./address";
import { isDemo, readDemo } from "./demo";
import { fromFile, type Source } from "./source";

/** The archive that was last dropped, until its notice is dismissed. */
export const droppedArchive = signal<File | undefined>(undefined);

/** Why what was last brought could not be taken. */
export const incomingError = signal<Error | undefined>(undefined);

/** A new sequence is on its way, so the result on screen is no longer the current one. */
export const isArriving = signal(false);

let latest = 0;

/** Shows the failure of `work`, and does what it gives unless something newer has been brought. */
export async function bring(work: (engine: () => Engine) => Promise<() => void>): Promise<void> {
  const own = ++latest;
  // Most files need no worker here, and an idle one is better left for the run.
  let borrowed: Engine | undefined;
  const engine = () => {
    borrowed ??= new Engine(() => {});
    return borrowed;
  };
  incomingError.value = undefined;
  isArriving.value = true;
  try {
    const apply = await work(engine);
    if (own === latest) apply();
  } catch (error) {
    incomingError.value = error as Error;
  } finally {
    borrowed?.release();
    if (own === latest) isArriving.value = false;
  }
}

/** Several files, of any formats, as the records of one. */
async function joined(engine: Engine, files: File[]): Promise<Source> {
  const parts = [];
  for (const file of files) {
    await engine
      .ask((api) => api.open("sequence", file, {}))
      .catch((error: Error) => {
        throw new Error(`${file.name}: ${error.message}`);
      });
    parts.push(await engine.ask((api) => api.fasta(stem(file.name))));
  }
  return fromFile(new Blob(parts), `${files.length} files.fa`);
}

export function receiveFiles(files: File[]): void {
  const [file] = files;
  if (!file) return;
  droppedArchive.value = undefined;
  void bring(async (engine) => {
    const start = new Uint8Array(await file.slice(0, 64).arrayBuffer());
    if (files.length === 1 && isArchive(start)) {
      return () => {
        droppedArchive.value = file;
      };
    }
    if (files.length === 1 && isDemo(start)) {
      const demo = await readDemo(file);
      return () => goTo(demo, { reload: true });
    }
    const source = files.length === 1 ? await fromFile(file, file.name) : await joined(engine(), files);
    const awaited = state.value.reference?.keys.sum;
    const isAwaitedReference =
      awaited !== undefined && awaited === source.keys.sum && state.value.reference?.isMissing;
    return () => (isAwaitedReference ? update({ reference: source }) : chooseSource(source));
  });
}

export function receiveReference([file]: File[]): void {
  if (!file) return;
  void bring(async () => {
    const reference = await fromFile(file, file.name);
    return () => update({ reference, "ref-record": undefined });
  });
}
