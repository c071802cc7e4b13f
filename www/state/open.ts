// Opens the sequences of a setup in a worker.

import type { Engine } from "../engine/client";
import type { Choice, Selection, Summary } from "../engine/types";
import type { Role } from "../engine/worker";
import { noteOrigin, originOf } from "./files";
import type { Setup } from "./link";
import { recipesOf } from "./recipes";
import { recordLengthOf, type Source } from "./source";
import { noteWarnings } from "./warnings";

export interface Opened {
  engine: Engine;
  file: Blob;
  summary: Summary;
  reference?: Summary;
}

const sumsOf = (annotations?: Source[]) =>
  annotations?.map(({ keys, isMissing }) => !isMissing && keys.sum).join();

/** Returns the dependencies of a job that reads the selected sequence. */
export const sequenceInputs = ({ source, record, region, shuffle, annotations }: Setup) => [
  source,
  record,
  region,
  shuffle,
  sumsOf(annotations),
];

/** Returns the dependencies of a job that also reads the reference. */
export const pairInputs = (setup: Setup) => [
  ...sequenceInputs(setup),
  setup.reference,
  setup["ref-record"],
  sumsOf(setup.referenceAnnotations),
];

/** Returns the dependencies of a job that also runs the chosen algorithm. */
export const runInputs = (setup: Setup) => [
  ...pairInputs(setup),
  setup.algo,
  setup.recipe,
  JSON.stringify(setup.params),
];

export const choiceOf = ({ algo, params, recipe }: Setup): Choice => ({
  algorithm: algo,
  params: Object.entries(recipe && recipesOf(algo).length > 0 ? { ...params, recipe } : params),
});

/** Reads a file in a worker, and tells the worker where the file came from. */
export async function openIn(
  engine: Engine,
  role: Role,
  file: Blob,
  selection: Selection = {},
): Promise<Summary> {
  const { warnings = [], member, annotations: _, ...origin } = originOf(file);
  const placed = (message: string) => (member ? `In ${member}: ${message}` : message);
  const summary = await engine
    .ask((api) => api.open(role, file, selection, origin))
    .catch((error: Error) => {
      error.message = placed(error.message);
      throw error;
    });
  return { ...summary, warnings: [...warnings, ...summary.warnings.map(placed)] };
}

/**
 * Opens a file with its annotations. They refer to the whole file, so they are added before a part is
 * selected.
 */
export async function openAnnotated(
  engine: Engine,
  role: Role,
  { source, record, region, annotations = [] }: Pick<Setup, "source" | "record" | "region" | "annotations">,
  file: Blob,
): Promise<Summary> {
  noteOrigin(file, {
    isCurrentTable: source.keys.reader !== undefined,
    recordLength: recordLengthOf(source),
  });
  const genes = source.loadGenes?.();
  const carried = [...(genes ? [genes] : []), ...(originOf(file).annotations ?? [])];
  if (annotations.length + carried.length === 0) return openIn(engine, role, file, { record, region });
  const brought = annotations
    .filter((annotation) => !annotation.isMissing)
    .map((annotation) => annotation.load());
  const files = await Promise.all([...carried, ...brought]);
  const whole = await openIn(engine, role, file);
  const summary = await engine.ask((api) => api.annotate(role, files, { record, region }));
  const missing = annotations.filter((annotation) => annotation.isMissing).map(({ name }) => name);
  const asking = `This link uses annotations, but a link cannot carry them. Drop ${missing.join(" and ")} here.`;
  const warnings = [...whole.warnings, ...summary.warnings, ...(missing.length > 0 ? [asking] : [])];
  return { ...summary, warnings: [...new Set(warnings)] };
}

/** Opens the sequence of a setup. With `isQuiet`, the warnings on the page are not updated. */
export async function openSequence(engine: Engine, setup: Setup, { isQuiet = false } = {}): Promise<Opened> {
  const { source, shuffle } = setup;
  const file = await source.load();
  const summary = await openAnnotated(engine, "sequence", setup, file);
  if (!isQuiet) noteWarnings(source, summary.warnings);
  if (shuffle === undefined) return { engine, file, summary };
  return { engine, file, summary: await engine.ask((api) => api.shuffle(Number(shuffle))) };
}

/** The reference is either a separate file, or a record of the same file as the sequence. */
export const referenceSource = (setup: Setup) =>
  setup.reference ?? (setup["ref-record"] === undefined ? undefined : setup.source);

export async function openReference(engine: Engine, setup: Setup): Promise<Summary | undefined> {
  const source = referenceSource(setup);
  if (!source) return undefined;
  const part = { source, record: setup["ref-record"], annotations: setup.referenceAnnotations };
  const summary = await openAnnotated(engine, "reference", part, await source.load()).catch(
    (error: Error) => {
      error.message = `In the reference: ${error.message}`;
      throw error;
    },
  );
  noteWarnings(source, summary.warnings);
  return summary;
}

export async function openBoth(engine: Engine, setup: Setup): Promise<Opened> {
  return { ...(await openSequence(engine, setup)), reference: await openReference(engine, setup) };
}
