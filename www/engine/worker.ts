// One worker: it holds a sequence and what was last computed on it, and answers questions about them.

import { expose, transfer } from "comlink";
import type { MatrixCell, Stage } from "./client";
import { FILE_PREFIX, joinedFiles } from "./joined";
import { sendKinds } from "./kinds";
import { randomAccess } from "./random-access";
import type {
  AccountKind,
  Alphabet,
  Bet,
  Choice,
  Frame,
  Growing,
  Locus,
  MatrixColumn,
  Pattern,
  Progress,
  Region,
  Selection,
  Span,
  Viewport,
} from "./types";
import init, * as wasm from "./wasm/bitsperbase";

/** What it takes to check a stream. */
interface Proof {
  stream: Uint8Array;
  bases: Uint8Array;
}

/** The sequences that a worker can hold. A part is a piece of the sequence, looked at closely. */
export type Role = "sequence" | "reference" | "part";

/** What bears on reading a file, and is not in it. */
export interface Origin {
  /** It came in a link or a demo, which must open as it did in the release that made the link. */
  isFromLink?: boolean;
  /** Its link says that it is a table, and was made since release 2. */
  isCurrentTable?: boolean;
  /** NCBI cut it out of a record, whose positions it keeps. */
  isSlice?: boolean;
  /** It was cut out of a record of this length in a genome, and keeps that record's positions. */
  recordLength?: number;
}

interface Held extends Record<Role, wasm.SequenceFile> {
  run: wasm.Run;
  stretches: wasm.Stretches;
  tandems: wasm.Tandems;
  search: wasm.PartedSearch;
  findings: wasm.Findings;
  genome: wasm.GenomeFile;
  genes: wasm.Genes;
  scans: wasm.WindowScans;
  study: wasm.Relating;
  differences: wasm.Differences;
}

/** Enough to tell an archive in parts. */
const MAGIC_BYTES = 4;

const NO_STEPS = { start: 0, end: 0 };

/** Each report repaints the page, which on a small machine takes time from the work itself. */
const REPORT_EVERY_MS = 150;
let lastReport = { stage: "", at: 0 };
/** The curve of the run that is under way. It goes with the next report. */
let growing: Growing | undefined;
/** A shorter run would only flash its unfinished curve. */
const LONG_RUN_MS = 800;

const progress: Progress = (stage, fraction) => {
  const at = performance.now();
  if (stage === lastReport.stage && fraction > 0 && at - lastReport.at < REPORT_EVERY_MS) return;
  lastReport = { stage, at };
  self.postMessage({ progress: { stage, fraction, growing } satisfies Stage });
};

/** Gives `run` a watcher of its curve, which is passed on once the run seems to be a long one. */
function showingGrowth<Result>(run: (onGrowth: (curve: Growing) => void) => Result): Result {
  const start = performance.now();
  try {
    return run((curve) => {
      const elapsed = performance.now() - start;
      const isLong = elapsed > REPORT_EVERY_MS && (elapsed * curve.bases) / curve.coded > LONG_RUN_MS;
      if (isLong || growing) growing = curve;
    });
  } finally {
    growing = undefined;
  }
}

let memory: WebAssembly.Memory | undefined;
const held: Partial<Held> = {};

const memoryBytes = () => memory?.buffer.byteLength ?? 0;

function need<Key extends keyof Held>(key: Key): Held[Key] {
  const value: Held[Key] | undefined = held[key];
  if (!value) throw new Error(`The worker holds no ${key}.`);
  return value;
}

function drop(key: keyof Held) {
  held[key]?.free();
  delete held[key];
}

/** Frees the old before making the new, so that the two never need memory at once. */
function hold<Key extends keyof Held>(key: Key, make: () => Held[Key]): Held[Key] {
  drop(key);
  held[key] = make();
  return need(key);
}

const bytesOf = async (file: Blob) => new Uint8Array(await file.arrayBuffer());
const blobOf = (contents: Uint8Array | string) => new Blob([contents as BlobPart]);
const moved = <T extends ArrayBufferView>(array: T): T => transfer(array, [array.buffer]);
const isInParts = (file: Blob) => wasm.isInParts(randomAccess(file).read(0, MAGIC_BYTES));
const reference = () => held.reference?.share();

/** A selection may name one of several files that were joined. */
function chosenFile(bytes: Uint8Array, selection: Selection): [Uint8Array, Selection] {
  const { record, ...others } = selection;
  const file = record?.startsWith(FILE_PREFIX) && joinedFiles(bytes).get(record.slice(FILE_PREFIX.length));
  return file ? [file, others] : [bytes, selection];
}

const sequences = {
  async open(role: Role, file: Blob, chosen: Selection, origin: Origin = {}) {
    const { isFromLink, isSlice, recordLength, isCurrentTable = false } = origin;
    progress("Reading", 0);
    const [bytes, selection] = chosenFile(await bytesOf(file), chosen);
    const read = () => {
      if (recordLength) return new wasm.SequenceFile(bytes).putInRecord(recordLength).select(selection);
      if (isFromLink && !isSlice) return wasm.SequenceFile.fromLink(bytes, selection, isCurrentTable);
      const whole = new wasm.SequenceFile(bytes);
      return (isSlice ? whole.putInPlace() : whole).select(selection);
    };
    return hold(role, read).summary();
  },
  /** Tells what a file is. With `wantsContents`, it also gives the main file out of its containers. */
  async openFile(file: Blob, wantsContents: boolean) {
    progress(wantsContents ? "Unzipping" : "Reading", 0);
    const opened = new wasm.OpenedFile(await bytesOf(file));
    const listing = opened.listing();
    const contents = wantsContents ? blobOf(opened.take(0)) : undefined;
    const annotations = listing.annotations.map((path, index) => ({
      path,
      file: blobOf(opened.take(index + 1)),
    }));
    opened.free();
    return { ...listing, contents, annotations };
  },
  isDescribedBy: async (file: Blob) => wasm.isDescribedBy(need("sequence"), await bytesOf(file)),
  checkAnnotations: async (file: Blob) => wasm.checkAnnotations(await bytesOf(file)),
  records: () => wasm.records(need("sequence")),
  ticks: (role: Role, viewport: Viewport) => need(role).ticks(viewport),
  /** The features in view, or their density if they are too many to draw. */
  annotations(role: Role, viewport: Viewport) {
    const features = need(role).annotations(viewport);
    return { features, density: features ? undefined : need(role).featureDensity(viewport) };
  },
  featureRows: (viewport: Viewport) => need("sequence").featureRows(viewport),
  place: (base: number) => need("sequence").place(base),
  checksum: () => need("sequence").checksum(),
  fasta: (fileName: string) => blobOf(need("sequence").fasta(fileName)),
  generate: (pattern: Pattern, length: number, seed: number) => blobOf(wasm.generate(pattern, length, seed)),
  shuffle(seed: number) {
    const shuffled = wasm.shuffle(need("sequence"), seed);
    return hold("sequence", () => shuffled).summary();
  },
};

const classroom = {
  plant: (pattern: Pattern, length: number, seed: number) => wasm.plant(pattern, length, seed),
  boardAt: (start: number) => wasm.boardAt(need("sequence"), start),
  nextBoard: (from: number) => wasm.nextBoard(need("sequence"), from),
  madeBoard: (seed: number) => wasm.madeBoard(seed),
  score: (letters: string, joins: string) => wasm.score(letters, Uint8Array.from(joins, Number)),
  settle: (bets: Bet[]) => wasm.settle(need("sequence"), bets),
  betPrices: (percents: number[]) => percents.map((percent) => [...wasm.betPrices(percent)]),
};

const runs = {
  chooseAlgorithm: () => wasm.chooseAlgorithm(need("sequence"), held.reference !== undefined),
  /** Keeps the encoder's steps over the bases `detailed`. */
  run(choice: Choice, { detailed = NO_STEPS, usesReference = true } = {}) {
    const known = () => (usesReference ? reference() : undefined);
    const run = hold("run", () =>
      showingGrowth(
        (onGrowth) => new wasm.Run(need("sequence"), choice, known(), detailed, progress, onGrowth),
      ),
    );
    return { ...run.outcome(), memory: memoryBytes() };
  },
  /** Runs on some bases, as far as they are in the record of the base `within`. */
  runPart(choice: Choice, bases: Span, within: number) {
    const part = hold("part", () => need("sequence").part(bases, within));
    const run = hold("run", () => new wasm.Run(part, choice, undefined, NO_STEPS, progress));
    return { summary: part.summary(), outcome: run.outcome() };
  },
  compare: (choice: Choice) => wasm.compare(need("sequence"), choice, reference(), progress),
  basesToPredict: () => moved(wasm.basesToPredict(need("sequence"), reference())),

  gain: (viewport: Viewport) => ({
    points: need("run").curves(viewport),
    ruptures: need("run").ruptures(viewport),
  }),
  lifted: () => need("run").lifted(),
  kinds: (viewport: Viewport) => moved(need("run").kinds(viewport)),
  profile: (viewport: Viewport, smoothing: number) => moved(need("run").profile(viewport, smoothing)),
  states: (viewport: Viewport, track: number) => moved(need("run").states(viewport, track)),
  /** The longest copies in view and, if there are others, the density of all in `bands` by source. */
  arcs(viewport: Viewport, fromReference: boolean, most: number, bands: number) {
    const { copies, count } = need("run").arcs(viewport, fromReference, most);
    const density =
      count > copies.length ? need("run").copyDensity(viewport, fromReference, bands) : undefined;
    return { copies, count, density };
  },
  copyRows: (viewport: Viewport, fromReference: boolean) => ({
    numbers: need("run").copyRows(viewport, fromReference),
    names: need("sequence").names(),
    sourceNames: need(fromReference ? "reference" : "sequence").names(),
  }),
  detail: (base: number) => need("run").detail(base),
  bestRepeat: (bases: Span) => need("run").bestRepeat(bases),
  step: (base: number) => need("run").step(base),
  letterStory: (choice: Choice, usesReference: boolean) =>
    wasm.letterStory(need("sequence"), choice, usesReference ? reference() : undefined, progress),
  decode: () => need("run").decode(progress),
  liftTo: (position: number) => need("run").liftTo(position),
  /** The curves as far as `liftTo` has come. */
  lifting: (viewport: Viewport) => ({
    points: need("run").liftingCurves(viewport),
    ruptures: need("run").liftingRuptures(viewport),
  }),

  dash: () => blobOf(`${need("run").dash()}\n`),
  bedgraph: (bin: number) => blobOf(need("run").bedgraph(bin)),
  offsets: (bases: number[]) => bases.map((base) => need("run").offset(base)),
  baseAt: (offset: number) => need("run").base(offset),
  /** Rows of the dash notation, and the position in its record at which each starts. */
  rows(first: number, count: number, columns: number) {
    const run = need("run");
    const positions = Array.from({ length: count }, (_, row) => run.position((first + row) * columns));
    return { first, columns, positions, pieces: run.pieces(first * columns, count * columns) };
  },
};

const account = {
  /** Finds the stretches of one kind, and gives the `most` that save most. The next two are about them. */
  findStretches: (kind: AccountKind, most: number) =>
    hold("stretches", () => new wasm.Stretches(need("run"), kind)).best(need("run"), most),
  stretchShares: (viewport: Viewport) => moved(need("stretches").shares(viewport)),
  exportStretches: () => blobOf(need("stretches").bed(need("run"))),
  firstBases: (most: number) => moved(need("sequence").firstBases(most)),
  gzipBitsPerBase: (bases: Uint8Array, alphabet: Alphabet) => wasm.gzipBitsPerBase(bases, alphabet),
};

const streams = {
  proof(): Proof {
    const [stream, bases] = [need("run").stream(), need("run").bases()];
    return transfer({ stream, bases }, [stream.buffer, bases.buffer]);
  },
  verify: (choice: Choice, { stream, bases }: Proof, length: number, alphabet: Alphabet) =>
    wasm.verify(choice, stream, bases, length, alphabet, progress),
  archive: async (file: Blob) => blobOf(need("run").archive(await bytesOf(file), progress)),
  compress: async (file: Blob, choice: Choice) =>
    blobOf(wasm.compress(await bytesOf(file), choice, reference(), progress)),
  async restore(archive: Blob, referenceFile?: Blob) {
    if (isInParts(archive)) {
      const known = referenceFile && new wasm.SequenceFile(await bytesOf(referenceFile));
      // A browser keeps blobs on disk when they are too many for its memory.
      const parts: Blob[] = [];
      const source = randomAccess(archive, (fraction) => progress("Decoding", fraction));
      wasm.decompressParts(source, known, (text) => parts.push(blobOf(text)));
      return new Blob(parts);
    }
    const bytes = await bytesOf(archive);
    const known = referenceFile && wasm.referenceFor(bytes, await bytesOf(referenceFile));
    return blobOf(wasm.decompress(bytes, known, progress));
  },
};

const searches = {
  /** Gives the number of its parts. */
  startSearch: (isTandemOnly: boolean, threshold?: number) =>
    hold("search", () => new wasm.PartedSearch(need("sequence"), isTandemOnly, threshold)).partCount(),
  /** Progress is reported only if there is one part. With several, the page counts the finished parts instead. */
  searchPart: (index: number) =>
    moved(need("search").searchPart(index, need("search").partCount() > 1 ? () => {} : progress)),
  addPart: (found: Uint32Array) => need("search").addPart(found),
  endSearch: () => drop("search"),
};

function listTandems(make: () => wasm.Tandems) {
  const found = hold("tandems", make);
  return {
    repeats: found.repeats(),
    defaultThreshold: found.default_threshold,
    longestPeriod: found.longest_period,
  };
}

const tandems = {
  findTandems: (motif: string, threshold?: number) =>
    listTandems(() => new wasm.Tandems(need("sequence"), motif, threshold, progress)),
  gatheredTandems: () => listTandems(() => wasm.Tandems.fromSearch(need("search"))),
  tandemGains: (viewport: Viewport) => moved(need("tandems").gains(viewport)),
  tandem: (index: number) => ({ stack: need("tandems").stack(index), choice: need("tandems").choice(index) }),
  exportTandems: (indices: Uint32Array, asBed: boolean) => need("tandems").export(indices, asBed),
};

const findings = {
  /** Groups what the search has gathered so far, and says how many milliseconds that took. */
  survey() {
    const start = performance.now();
    hold("findings", () => new wasm.Findings(need("search")));
    return performance.now() - start;
  },
  findings: (costs: Float32Array) => need("findings").list(costs),
  site: (row: number, place: number) => need("findings").site(row, place),
  dots: (across: Viewport, up: Viewport, isSplit: boolean) => ({
    dots: need("findings").dots(across, up, isSplit),
    arrays: need("findings").arrays(across),
  }),
  exportPairs: (asBed: boolean) => blobOf(need("findings").export(asBed)),
  findGenes: (code?: number) => hold("genes", () => new wasm.Genes(need("sequence"), code, progress)).found(),
  geneResidues: (indices: number[], viewport: Viewport) =>
    indices.map((index) => need("genes").residues(index, viewport)),
  exportGenes: () => blobOf(need("genes").gff()),
  exportGeneProteins: () => blobOf(need("genes").proteinFasta()),
  exportAnnotatedProteins() {
    const [fasta = "", warning] = wasm.annotatedProteinFasta(need("sequence"));
    return { file: blobOf(fasta), warning };
  },
  families: () => need("run").families(),
  costsByKind: () => need("run").costsByKind(),

  async annotate(role: Role, files: Blob[], selection: Selection) {
    const annotations = await Promise.all(files.map(bytesOf));
    const whole = need(role).share();
    const annotated = () => annotations.reduce((own, bytes) => wasm.annotate(own, bytes), whole);
    return hold(role, () => annotated().select(selection)).summary();
  },
  search: (query: string, index: number) => wasm.search(need("sequence"), reference(), query, index),
  featuresAt: (base: number) => wasm.featuresAt(need("sequence"), base),
  placeOf: (bases: Span) => wasm.placeOf(need("sequence"), bases),
  fastaOf: (locus: Locus, isOtherStrand: boolean) => wasm.fastaOf(need("sequence"), locus, isOtherStrand),
  proteinOf: (locus: Locus, isOtherStrand: boolean, frame: Frame) =>
    wasm.proteinOf(need("sequence"), locus, isOtherStrand, frame),
};

const windows = {
  scanWindows(choice: Choice, step?: number, threshold?: number) {
    const scans = hold(
      "scans",
      () => new wasm.WindowScans(need("sequence"), choice, step, threshold, progress),
    );
    return { significant: scans.significant(), count: scans.count(), threshold: scans.threshold() };
  },
  savings: (codec: number, viewport: Viewport) => moved(need("scans").savings(codec, viewport)),
  segments: (codec: number) => need("scans").segments(codec),
  nearestWindow: (base: number) => need("scans").nearest(base),
  exportWindows: (codec: number, merged: boolean, asBed: boolean) =>
    need("scans").export(codec, merged, asBed),
};

const studies = {
  /** With `byFile`, each of the files that were joined into the sequence is one leaf. */
  study(choice: Choice, byFile = false) {
    const ofFiles = () => {
      const files = joinedFiles(need("sequence").fasta(""));
      const read = Array.from(files.values(), (file) => new wasm.SequenceFile(file));
      return wasm.Relating.byFile([...files.keys()], read, choice);
    };
    const study = hold("study", byFile ? ofFiles : () => new wasm.Relating(need("sequence"), choice));
    return { names: study.names(), seconds: study.seconds() };
  },
  column: (column: number) =>
    need("study").column(column, progress, (row, rate) =>
      self.postMessage({ cell: { row, column, rate } satisfies MatrixCell }),
    ),
  relate: (columns: MatrixColumn[], outgroup?: string) => need("study").finish(columns, outgroup),
};

const differences = {
  findDifferences(name: string, referenceName: string) {
    const found = hold(
      "differences",
      () => new wasm.Differences(need("sequence"), need("reference"), progress),
    );
    return {
      list: found.list(),
      figures: found.summary(),
      sentence: found.sentence(name, referenceName),
      rowsOutsideVcf: found.rowsOutsideVcf(),
    };
  },
  pairPlot: () => need("differences").plot(),
  aligned: (index: number, reach: number) => need("differences").aligned(index, reach),
  exportVcf: () => blobOf(need("differences").vcf()),
  exportPaf: () => blobOf(need("differences").paf()),
  exportDifferences: (indices: Uint32Array, asBed: boolean) => need("differences").export(indices, asBed),
};

const genomes = {
  kindOfFile: (file: Blob) =>
    isInParts(file) ? ("archive-in-parts" as const) : wasm.kindOfFile(randomAccess(file)),
  async openGenome(file: Blob, faiFile?: Blob, gziFile?: Blob) {
    const fai = faiFile && (await bytesOf(faiFile));
    const gzi = gziFile && (await bytesOf(gziFile));
    return hold("genome", () => new wasm.GenomeFile(randomAccess(file), fai, gzi, progress)).listing();
  },
  locate: (query: string) => need("genome").locate(query),
  regionOf: (record: string, positions: string) => need("genome").region(record, positions),
  genomeFasta: (region: Region) => blobOf(need("genome").fasta(region, progress)),
  genomeParts: (choice: Choice) => need("genome").parts(choice),
  measurePart: async (fasta: Blob, choice: Choice) =>
    wasm.measurePart(await bytesOf(fasta), choice, progress),
  findFeatures: (file: Blob, name: string) => wasm.findFeatures(randomAccess(file), name, progress),
  annotationsNear(file: Blob, record: string, region: Region) {
    const lines = wasm.annotationsNear(randomAccess(file), record, region, progress);
    return lines && blobOf(lines);
  },
};

const api = {
  async start(module: WebAssembly.Module) {
    memory = (await init({ module_or_path: module })).memory;
  },
  /** Lets go of everything, and says how much memory the worker keeps all the same. */
  clear() {
    for (const key of Object.keys(held)) drop(key as keyof Held);
    return memoryBytes();
  },
  ...sequences,
  ...classroom,
  ...runs,
  ...account,
  ...streams,
  ...genomes,
  ...searches,
  ...tandems,
  ...findings,
  ...windows,
  ...studies,
  ...differences,
};

export type Api = typeof api;

sendKinds();
expose(api);
