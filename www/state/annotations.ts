// GFF3, GTF and BED files that lie over a sequence.

import { batch } from "@preact/signals";
import type { Context } from "../engine/job";
import { isAnnotations } from "../engine/wasm/bitsperbase";
import { state, update } from "./address";
import { bring } from "./arrival";
import { copyOf, naming, START_BYTES, startOf, sumOfFile } from "./files";
import { ANNOTATION_PREFIXES } from "./link";
import { openIn } from "./open";
import { fetched } from "./remote";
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
    const holds = await engine.ask((api) => api.contentsOf(file)).catch(naming(file.name));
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
function merged(present: Source[] = [], added: Source[]): Source[] | undefined {
  const isReplaced = ({ keys }: Source) =>
    added.some((file) => file.keys.sum === keys.sum || file.name === keys.file);
  const annotations = [...present.filter((file) => !isReplaced(file)), ...added];
  if (annotations.length > ANNOTATION_PREFIXES.length)
    throw new Error(
      `A sequence takes at most ${ANNOTATION_PREFIXES.length} files of annotations. Join some of them.`,
    );
  return annotations.length > 0 ? annotations : undefined;
}

/** Which files of annotations describe the sequence, and which the reference. */
export interface Assignment {
  ofSequence: Source[];
  ofReference?: Source[];
}

function addAnnotations({ ofSequence, ofReference = [] }: Assignment): void {
  if (ofSequence.length + ofReference.length === 0) return;
  const current = state.value;
  update({
    annotations: merged(current.annotations, ofSequence),
    referenceAnnotations: merged(current.referenceAnnotations, ofReference),
    ...(ofSequence.length > 0 && withPanel(current, "features")),
  });
}

/** What `source` holds, and those of `annotations` that name one of its records. */
export async function inspect(context: Context, source: Source, annotations: Source[]) {
  const engine = context.engine();
  let summary = await openIn(engine, "sequence", await source.load()).catch(naming(source.name));
  const matching: Source[] = [];
  for (const candidate of annotations) {
    const file = await candidate.load();
    const featuresBefore = summary.features;
    summary = await engine.ask((api) => api.annotate("sequence", [file], {}));
    if (summary.features > featuresBefore) matching.push(candidate);
  }
  engine.release();
  return { source, summary, matching };
}

/** A file that fits neither goes to the sequence, whose warnings then say why it does not fit. */
export const assign = (annotations: Source[], fitSequence: Source[], fitReference: Source[]): Assignment => ({
  ofSequence: annotations.filter((file) => fitSequence.includes(file) || !fitReference.includes(file)),
  ofReference: fitReference,
});

/** Annotations that come alone are for the sequences that are open. */
async function assignToOpen(context: Context, annotations: Source[]): Promise<Assignment> {
  const { source, reference } = state.value;
  const isLoadable = ({ isMissing, remote }: Source) =>
    !isMissing && (!remote || fetched.value.has(remote.address));
  if (!reference || !isLoadable(source) || !isLoadable(reference)) return { ofSequence: annotations };
  const inSequence = await inspect(context, source, annotations);
  const inReference = await inspect(context, reference, annotations);
  return assign(annotations, inSequence.matching, inReference.matching);
}

const ANNOTATIONS_NAME = /\.(gff3?|gtf|bed)(\.b?gz)?$/i;

/** The files that are being read. Annotations that follow them at once must not cancel them. */
let arriving: File[] = [];

/** Files that have been read. Without an assignment, all annotations describe the sequence. */
export interface Taken {
  show(): void;
  assignment?: Assignment;
}

/** Brings files to the page: the annotations among them, and by way of `take` any others. */
export function bringFiles(
  dropped: File[],
  take: (files: [File, ...File[]], annotations: Source[], context: Context) => Promise<Taken>,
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
    const taken = first && (await take([first, ...others], annotations, context));
    const assignment = taken ? taken.assignment : await assignToOpen(context, annotations);
    return () =>
      batch(() => {
        taken?.show();
        addAnnotations(assignment ?? { ofSequence: annotations });
      });
  });
}
