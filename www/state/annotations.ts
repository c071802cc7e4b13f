// GFF3, GTF and BED files that lie over a sequence.

import { batch } from "@preact/signals";
import type { Context } from "../engine/job";
import { isAnnotations } from "../engine/wasm/bitsperbase";
import { state, update } from "./address";
import { bring } from "./arrival";
import { copyOf, START_BYTES, startOf, sumOfFile } from "./files";
import { ANNOTATION_PREFIXES } from "./link";
import { withPanel } from "./settings";
import { rememberFile, type Source } from "./source";

interface Sorted {
  sequences: File[];
  annotations: Source[];
}

/** Copies the files, and tells annotations from sequences. A GFF3 file may be both. */
async function sortFiles(files: File[], context: Context): Promise<Sorted> {
  const sorted: Sorted = { sequences: [], annotations: [] };
  const both: File[] = [];
  for (const chosen of files) {
    const file = await copyOf(chosen, context);
    if (!isAnnotations(await startOf(file, START_BYTES))) {
      sorted.sequences.push(file);
      continue;
    }
    const engine = context.engine();
    const holds = await engine
      .ask((api) => api.contentsOf(file))
      .catch((error: Error) => {
        throw new Error(`${file.name}: ${error.message}`);
      });
    engine.release();
    if (holds.sequence) (holds.annotations ? both : sorted.sequences).push(file);
    if (!holds.annotations) continue;
    const sum = await sumOfFile(file, context);
    rememberFile(sum, file);
    sorted.annotations.push({ name: file.name, keys: { file: file.name, sum }, load: async () => file });
  }
  if (sorted.sequences.length === 0) sorted.sequences = both;
  return sorted;
}

/** A file takes the place of one with its name or its contents. */
function addAnnotations(added: Source[]): void {
  if (added.length === 0) return;
  const isReplaced = ({ keys }: Source) =>
    added.some((own) => own.keys.sum === keys.sum || own.name === keys.file);
  const annotations = [...(state.value.annotations ?? []).filter((old) => !isReplaced(old)), ...added];
  if (annotations.length > ANNOTATION_PREFIXES.length)
    throw new Error(
      `A sequence takes at most ${ANNOTATION_PREFIXES.length} files of annotations. Join some of them.`,
    );
  update({ annotations, ...withPanel(state.value, "features") });
}

const ANNOTATIONS_NAME = /\.(gff3?|gtf|bed)(\.b?gz)?$/i;

/** The files that are being read. Annotations that follow them at once must not cancel them. */
let arriving: File[] = [];

/** Brings files to the page: the annotations among them, and by way of `take` any others. */
export function bringFiles(
  dropped: File[],
  take: (files: [File, ...File[]], context: Context) => Promise<() => void>,
): void {
  const files = dropped.every(({ name }) => ANNOTATIONS_NAME.test(name))
    ? [...arriving, ...dropped]
    : dropped;
  bring("source", async (context) => {
    arriving = files;
    context.signal.addEventListener("abort", () => {
      arriving = [];
    });
    const { sequences, annotations } = await sortFiles(files, context);
    const [first, ...others] = sequences;
    const show = first && (await take([first, ...others], context));
    return () =>
      batch(() => {
        show?.();
        addAnnotations(annotations);
      });
  });
}
