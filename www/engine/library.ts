// The engine as the npm package exports it. docs/command-line.md is its manual. Every name here is
// public, and so must work in every later release.

import { feederOf, type Predictor } from "./predictor.js";
import type * as types from "./wasm/bitsperbase.js";
import init, * as wasm from "./wasm/bitsperbase.js";

export type { Predictor } from "./predictor.js";
export type {
  AccountKind,
  AccountRow,
  Algorithm,
  Contents,
  Difference,
  DifferenceSummary,
  Effect,
  GainCurve,
  Gene,
  GenomeRecord,
  Matrix,
  Protein,
  RandomAccess,
  Repeat,
  RepeatPair,
  Report,
  SignificantWindow,
} from "./wasm/bitsperbase.js";

/** Test the kind of an error in your program, because its message may be reworded. */
export type ErrorKind = types.ErrorKind;

/**
 * What the engine throws when it refuses its input. A call that breaks these types may throw a `TypeError`.
 */
export interface EngineError extends Error {
  name: "Refusal" | "TooLarge";
  kind: ErrorKind;
}

/** A file's bytes, or its text. */
export type Input = Uint8Array | string;

export interface Watching {
  onProgress?(stage: string, fraction: number): void;
}

export interface Choosing {
  /** An id from `algorithms()`. */
  algorithm?: string;
  params?: Record<string, string | number>;
}

export interface Selecting {
  /** A record's name, or `#3` for the third. */
  record?: string;
  /** `START-END`, 1-based and inclusive. */
  region?: string;
}

export interface Annotating {
  /** GFF3, GTF or BED: one file, or several. */
  annotations?: Input | Input[];
}

export interface Referring {
  /** A sequence that both compressor and decompressor know. */
  reference?: Input;
}

export interface Predicting {
  /** Use this instead of `algorithm`. It returns a new instance of your own model. */
  predictor?(): Predictor;
}

const address = new URL("./wasm/bitsperbase_bg.wasm", import.meta.url);
const isOnDisk = address.protocol === "file:" && typeof process !== "undefined";
await init({
  module_or_path: isOnDisk ? await process.getBuiltinModule("fs/promises").readFile(address) : address,
});

const bytesOf = (input: Input) => (typeof input === "string" ? new TextEncoder().encode(input) : input);
const watcherOf = ({ onProgress }: Watching) => onProgress ?? (() => {});
const referenceOf = ({ reference }: Referring) =>
  reference === undefined ? undefined : new wasm.SequenceFile(bytesOf(reference));

function choiceOf({ algorithm, params = {} }: Choosing, { forWindows = false } = {}): types.Choice {
  const texts = Object.entries(params).map(([key, value]): [string, string] => [key, String(value)]);
  return { algorithm: algorithm ?? wasm.defaultAlgorithm(forWindows), params: texts };
}

/** Reads a sequence, makes an object from it, uses that object, and frees both. */
function using<Made extends { free(): void }, Result>(
  input: Input,
  { record, region, annotations = [] }: Selecting & Annotating,
  make: (sequence: wasm.SequenceFile) => Made,
  use: (made: Made) => Result,
): Result {
  const annotated = (sequence: wasm.SequenceFile, file: Input) => wasm.annotate(sequence, bytesOf(file));
  const whole = [annotations].flat().reduce(annotated, new wasm.SequenceFile(bytesOf(input)));
  const sequence = whole.select({ record, region });
  let made: Made | undefined;
  try {
    made = make(sequence);
    return use(made);
  } finally {
    made?.free();
    sequence.free();
  }
}

type RunOptions = Choosing & Predicting & Selecting & Referring & Watching;

/** Encodes with one instance of the predictor, and decodes with another. */
function recorded(sequence: wasm.SequenceFile, make: () => Predictor, options: RunOptions): types.Recorded {
  if (options.algorithm !== undefined) throw new TypeError("Give an algorithm or a predictor, not both.");
  const open = (): types.Feed => {
    const model = make();
    if (typeof model?.predict !== "function")
      throw new TypeError("A predictor needs a function predict(past).");
    const feed = feederOf({ predict: model.predict.bind(model), learn: model.learn?.bind(model) });
    return (bases) => {
      const weights = new Float64Array(4 * Math.max(1, bases.length));
      feed(bases, weights);
      return weights;
    };
  };
  const bases = wasm.basesToPredict(sequence, referenceOf(options));
  return { algorithm: "own", params: [], recording: wasm.proveModel(bases, open, watcherOf(options)) };
}

function withRun<Result>(input: Input, options: RunOptions, use: (run: wasm.Run) => Result): Result {
  const watcher = watcherOf(options);
  let choice = choiceOf(options);
  const make = (sequence: wasm.SequenceFile) => {
    if (options.predictor) choice = recorded(sequence, options.predictor, options);
    return new wasm.Run(sequence, choice, referenceOf(options), { start: 0, end: 0 }, watcher);
  };
  return using(input, options, make, (run) => {
    const { bases, alphabet } = run.outcome().report;
    wasm.verify(choice, run.stream(), run.bases(), bases, alphabet, watcher);
    return use(run);
  });
}

/** Returns the catalog, as `bpb list --json` gives it. */
export const algorithms = (): types.Algorithm[] => wasm.catalog();

/**
 * Returns what was read: the records, their features, and a warning for anything that was repaired or left
 * out.
 */
export function records(input: Input, options: Selecting & Annotating = {}): types.Contents {
  return using(input, options, (sequence) => sequence.share(), wasm.records);
}

/** Returns the sizes of a stream that has been checked by decoding it, and where the bits were saved. */
export function analyze(
  input: Input,
  options: RunOptions & { dash?: boolean } = {},
): types.Report & { account: types.AccountRow[]; dash?: string } {
  return withRun(input, options, (run) => {
    const { report, account } = run.outcome();
    return { ...report, account, dash: options.dash ? run.dash() : undefined };
  });
}

/** Returns the gain curve and its best ruptures. */
export function curve(input: Input, options: RunOptions = {}): types.GainCurve {
  return withRun(input, options, (run) => run.curve());
}

/** Returns a .bpb archive of the whole file. */
export function compress(input: Input, options: Choosing & Referring & Watching = {}): Uint8Array {
  if ("predictor" in options) throw new TypeError("An archive cannot hold a model of your own.");
  return wasm.compress(bytesOf(input), choiceOf(options), referenceOf(options), watcherOf(options));
}

type Write = (bytes: Uint8Array) => void;

/**
 * Compresses a file of any size to an archive in parts, and gives it to `write` piece by piece. Returns any
 * warnings.
 */
export function compressInParts(
  file: types.RandomAccess,
  write: Write,
  options: Choosing & Referring = {},
): string[] {
  return wasm.compressParts(file, choiceOf(options), referenceOf(options), write);
}

/** Gives `write` the file of an archive in parts, part by part. */
export function decompressParts(archive: types.RandomAccess, write: Write, options: Referring = {}): void {
  wasm.decompressParts(archive, referenceOf(options), write);
}

/** A FASTA or 2bit file of any size, whose records have been listed. */
export interface Genome {
  records: types.GenomeRecord[];
  warnings: string[];
  /**
   * Returns a record, or its region `START-END`, as FASTA. The name of a region ends in its positions, and
   * its bases count from 1 again.
   */
  fasta(record: string, region?: string): Uint8Array;
  /** Frees its memory. */
  close(): void;
}

/** Lists the records in one pass, or from the `.fai` and `.gzi` files of samtools. */
export function openGenome(
  file: types.RandomAccess,
  options: Watching & { fai?: Input; gzi?: Uint8Array } = {},
): Genome {
  const watcher = watcherOf(options);
  const genome = new wasm.GenomeFile(
    file,
    options.fai === undefined ? undefined : bytesOf(options.fai),
    options.gzi,
    watcher,
  );
  const { records, warnings } = genome.listing();
  return {
    records,
    warnings,
    fasta: (record, region) => genome.fasta(genome.region(record, region), watcher),
    close: () => genome.free(),
  };
}

/** Returns the file that an archive was made from. */
export function decompress(archive: Uint8Array, options: Referring & Watching = {}): Uint8Array {
  const known =
    options.reference === undefined ? undefined : wasm.referenceFor(archive, bytesOf(options.reference));
  return wasm.decompress(archive, known, watcherOf(options));
}

/** Returns tandem repeats, of a motif or of any. */
export function tandem(
  input: Input,
  options: Selecting & Watching & { motif?: string; threshold?: number } = {},
): types.Repeat[] {
  const make = (sequence: wasm.SequenceFile) =>
    new wasm.Tandems(sequence, options.motif, options.threshold, watcherOf(options));
  return using(input, options, make, (found) => found.repeats().map(({ repeat }) => repeat));
}

/** Returns approximate repeats on either strand, with their families. */
export function repeats(input: Input, options: Selecting & Watching = {}): types.RepeatPair[] {
  const find = (sequence: wasm.SequenceFile) => wasm.findRepeats(sequence, watcherOf(options));
  return using(input, options, (sequence) => sequence.share(), find);
}

export interface Translating {
  /** A genetic code, by NCBI's number. */
  code?: number;
}

function codeOf({ code }: Translating): number | undefined {
  if (code !== undefined && !(Number.isInteger(code) && code >= 0 && code < 256))
    throw new TypeError("A genetic code is one of NCBI's numbers, such as 11.");
  return code;
}

type GeneOptions = Selecting & Translating & Watching & { onWarning?(warning: string): void };

function withGenes<Result>(input: Input, options: GeneOptions, use: (genes: wasm.Genes) => Result): Result {
  const make = (sequence: wasm.SequenceFile) => new wasm.Genes(sequence, codeOf(options), watcherOf(options));
  return using(input, options, make, (genes) => {
    const warning = options.onWarning && genes.found().warning;
    if (warning) options.onWarning?.(warning);
    return use(genes);
  });
}

/**
 * Predicts protein-coding genes in a genome without introns. `onWarning` is called if the genome seems to
 * have introns.
 */
export function genes(input: Input, options: GeneOptions = {}): types.Gene[] {
  return withGenes(input, options, (found) => found.found().genes.map(({ gene }) => gene));
}

/** Returns the protein of each annotated CDS or, with `predicted`, of each predicted gene. */
export function proteins(
  input: Input,
  options: GeneOptions & Annotating & { predicted?: boolean } = {},
): types.Protein[] {
  if (options.predicted) return withGenes(input, options, (found) => found.proteins());
  const translate = (sequence: wasm.SequenceFile) => wasm.annotatedProteins(sequence, codeOf(options));
  return using(input, options, (sequence) => sequence.share(), translate);
}

/** Returns the significant windows. Their width is the `window` parameter. */
export function windows(
  input: Input,
  options: Choosing & Selecting & Watching & { step?: number; threshold?: number } = {},
): types.SignificantWindow[] {
  const find = (sequence: wasm.SequenceFile) =>
    wasm.significantWindows(
      sequence,
      choiceOf(options, { forWindows: true }),
      options.step,
      options.threshold,
      watcherOf(options),
    );
  return using(input, options, (sequence) => sequence.share(), find);
}

type Comparing = Selecting &
  Annotating &
  Watching &
  Required<Referring> & {
    /** GFF3, GTF or BED for the reference, whose genes give each difference its effect. */
    referenceAnnotations?: Input | Input[];
  };

function withDifferences<Result>(
  input: Input,
  options: Comparing,
  use: (found: wasm.Differences) => Result,
): Result {
  if (options?.reference === undefined) throw new TypeError("differences needs a reference.");
  const find = (sequence: wasm.SequenceFile) =>
    using(
      options.reference,
      { annotations: options.referenceAnnotations },
      (reference) => new wasm.Differences(sequence, reference, watcherOf(options)),
      use,
    );
  return using(input, options, (sequence) => sequence.share(), find);
}

/** Returns what differs between a sequence and its reference. */
export function differences(input: Input, options: Comparing): types.Difference[] {
  return withDifferences(input, options, (found) => found.list().map(({ difference }) => difference));
}

/**
 * Returns the identity of the two sequences, the fraction of each that aligns, and the counts of the
 * differences.
 */
export function differenceSummary(input: Input, options: Comparing): types.DifferenceSummary {
  return withDifferences(input, options, (found) => found.summary());
}

/** Returns the differences as VCF, on the reference's forward strand. */
export function vcf(input: Input, options: Comparing): string {
  return withDifferences(input, options, (found) => found.vcf());
}

/** Returns the aligned blocks as PAF. */
export function paf(input: Input, options: Comparing): string {
  return withDifferences(input, options, (found) => found.paf());
}

/**
 * Compresses every record of a file after every other, and builds the tree of their distances. If it is given
 * several files by name, each file counts as one sequence.
 */
export function matrix(
  input: Input | Record<string, Input>,
  options: Choosing & Watching & { outgroup?: string } = {},
): types.Matrix {
  const relate = (study: wasm.Relating) => {
    const count = study.count();
    const column = (_: unknown, index: number) =>
      study.column(index, (stage, fraction) => watcherOf(options)(stage, (index + fraction) / count));
    return study.finish(Array.from({ length: count }, column), options.outgroup).matrix;
  };
  if (typeof input === "string" || ArrayBuffer.isView(input))
    return using(input, {}, (sequence) => new wasm.Relating(sequence, choiceOf(options)), relate);
  const files = Object.values(input).map((file) => new wasm.SequenceFile(bytesOf(file)));
  const study = wasm.Relating.byFile(Object.keys(input), files, choiceOf(options));
  try {
    return relate(study);
  } finally {
    study.free();
  }
}
