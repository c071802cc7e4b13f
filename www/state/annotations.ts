// Takes in GFF3, GTF and BED files, and decides which sequence they annotate.

import { batch } from "@preact/signals";
import type { Engine } from "../engine/client";
import type { Context } from "../engine/context";
import { state, update } from "./address";
import { bring } from "./arrival";
import { droppedArchive } from "./dropped-archive";
import { naming, type OpenedFile, openFile } from "./files";
import { type LargeFiles, sortLargeFiles } from "./genome-intake";
import { ANNOTATION_PREFIXES } from "./link";
import { openIn } from "./open";
import { fetched } from "./remote";
import { withPanel } from "./settings";
import { fromAnnotations, type Source } from "./source";

const ANNOTATIONS_NAME = /\.(gff[23]?|gtf|bed)(\.(b?gz|bz2|xz|zst|zip))?$/i;

interface Sorted {
  sequences: File[];
  annotations: Source[];
}

/** This maps annotations from a zip file to the sequence that was in the same zip file. */
const owners = new WeakMap<Source, Blob>();

/** Returns the annotations that were in the same zip file as a sequence. */
export async function annotationsBeside(
  { role, file, annotations }: OpenedFile,
  context: Context,
): Promise<Source[]> {
  const sources = await Promise.all(annotations.map((inner) => fromAnnotations(inner, context)));
  if (role !== "annotations") for (const source of sources) owners.set(source, file);
  return sources;
}

export const cameWithSequence = (annotations: Source) => owners.has(annotations);

const isLoadable = ({ isMissing, remote }: Source) =>
  !isMissing && (!remote || fetched.value.has(remote.address));

const opensAsSequence = (engine: Engine, file: Blob) =>
  openIn(engine, "sequence", file).then(
    () => true,
    () => false,
  );

async function describesAny(context: Context, annotations: Blob, sequences: Blob[]): Promise<boolean> {
  const engine = context.engine();
  let isFound = false;
  for (const file of sequences) {
    // An unreadable sequence matches no annotations. Its error is reported later, when it is opened.
    const isRead = await opensAsSequence(engine, file);
    isFound ||= isRead && (await engine.ask((api) => api.isDescribedBy(annotations)));
  }
  engine.release();
  return isFound;
}

/** Detects a damaged file of annotations by its name, so that it does not replace the open sequence. */
async function isBrokenAnnotations(file: File, context: Context): Promise<boolean> {
  if (!ANNOTATIONS_NAME.test(file.name)) return false;
  const engine = context.engine();
  const isSequence = await opensAsSequence(engine, file);
  if (!isSequence) await engine.ask((api) => api.checkAnnotations(file)).catch(naming(file.name));
  engine.release();
  return !isSequence;
}

/**
 * Decides whether a file is annotations. An ambiguous file is, if it describes a sequence that was dropped
 * with it or that is open.
 */
async function isAnnotations(
  { role, file }: OpenedFile,
  dropped: Blob[],
  context: Context,
): Promise<boolean> {
  if (role === "annotations") return true;
  if (role === "sequence") return isBrokenAnnotations(file, context);
  if (dropped.length > 0) return role === "likely-annotations" || describesAny(context, file, dropped);
  const open = [state.value.source, state.value.reference].flatMap((source) =>
    source && isLoadable(source) ? source : [],
  );
  const files = await Promise.all(open.map((source) => source.load().catch(() => new Blob())));
  return describesAny(context, file, files);
}

/** Copies and unpacks the files, and sorts them into sequences and annotations. */
async function sortFiles(files: File[], context: Context): Promise<Sorted> {
  const all: OpenedFile[] = [];
  for (const file of files) all.push(await openFile(file, context));
  const dropped = all.filter(({ role }) => role === "sequence").map(({ file }) => file);
  const sorted: Sorted = { sequences: [], annotations: [] };
  for (const opened of all) {
    if (await isAnnotations(opened, dropped, context))
      sorted.annotations.push(await fromAnnotations(opened.file, context));
    else sorted.sequences.push(opened.file);
    sorted.annotations.push(...(await annotationsBeside(opened, context)));
  }
  return sorted;
}

/** Adds files of annotations. A new file replaces an old one that has the same name or contents. */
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

/** This says which files of annotations describe the sequence, and which describe the reference. */
export interface Assignment {
  ofSequence: Source[];
  ofReference?: Source[];
}

export function addAnnotations({ ofSequence, ofReference = [] }: Assignment): void {
  if (ofSequence.length + ofReference.length === 0) return;
  const current = state.value;
  update({
    annotations: merged(current.annotations, ofSequence),
    referenceAnnotations: merged(current.referenceAnnotations, ofReference),
    ...(ofSequence.length > 0 && withPanel(current, "features")),
  });
}

/** Returns a summary of `source`, and the files of `annotations` that name one of its records. */
export async function inspect(context: Context, source: Source, annotations: Source[]) {
  const engine = context.engine();
  const sequence = await source.load();
  let summary = await openIn(engine, "sequence", sequence).catch(naming(source.name));
  const matching: Source[] = [];
  for (const candidate of annotations) {
    const file = await candidate.load();
    const owner = owners.get(candidate);
    if (owner ? owner !== sequence : !(await engine.ask((api) => api.isDescribedBy(file)))) continue;
    summary = await engine.ask((api) => api.annotate("sequence", [file], {}));
    matching.push(candidate);
  }
  engine.release();
  return { source, summary, matching };
}

/** A file that matches neither sequence goes to the main one, whose warnings then explain the mismatch. */
export const assign = (annotations: Source[], fitSequence: Source[], fitReference: Source[]): Assignment => ({
  ofSequence: annotations.filter((file) => fitSequence.includes(file) || !fitReference.includes(file)),
  ofReference: fitReference,
});

/** Annotations that are dropped alone belong to the sequences that are already open. */
async function assignToOpen(context: Context, annotations: Source[]): Promise<Assignment> {
  const { source, reference } = state.value;
  if (!reference || !isLoadable(source) || !isLoadable(reference)) return { ofSequence: annotations };
  const inSequence = await inspect(context, source, annotations);
  const inReference = await inspect(context, reference, annotations);
  return assign(annotations, inSequence.matching, inReference.matching);
}

/**
 * These files are still being read. Annotations that are dropped meanwhile join them, and do not cancel them.
 */
let arriving: File[] = [];

/**
 * The result of reading some files. If `assignment` is absent, all annotations describe the main sequence.
 */
export interface Taken {
  show(): void;
  assignment?: Assignment;
}

function showLarge({ show, annotations = [], archive }: LargeFiles): void {
  batch(() => {
    if (archive) droppedArchive.value = { name: archive.name, file: archive };
    show?.();
    addAnnotations({ ofSequence: annotations });
  });
}

/**
 * Takes in dropped files. Annotations are handled here, and the other files are passed to `take`. With
 * `isWhole`, even a large genome is read whole.
 */
export function bringFiles(
  dropped: File[],
  take: (files: [File, ...File[]], annotations: Source[], context: Context) => Promise<Taken>,
  { isWhole = false } = {},
): void {
  const files = dropped.every(({ name }) => ANNOTATIONS_NAME.test(name))
    ? [...arriving, ...dropped]
    : dropped;
  bring("source", async (context) => {
    arriving = files;
    context.signal.addEventListener("abort", () => {
      arriving = [];
    });
    const large = isWhole ? { left: files } : await sortLargeFiles(files, context);
    if (large.left.length === 0) return () => showLarge(large);
    const { sequences, annotations } = await sortFiles(large.left, context);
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
