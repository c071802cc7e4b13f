import type { Frame, Locus, Selection, Span, Strand, Viewport } from "../types";
import * as wasm from "../wasm/bitsperbase";

import { blobOf, bytesOf, moved } from "./bytes";
import { drop, hold, need, type Role, reference } from "./held";
import { progress } from "./progress";

export const searches = {
  /** Starts a search, and returns its number of parts. */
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

export const tandems = {
  findTandems: (motif: string, threshold?: number) =>
    listTandems(() => new wasm.Tandems(need("sequence"), motif, threshold, progress)),
  gatheredTandems: () => listTandems(() => wasm.Tandems.fromSearch(need("search"))),
  tandemGains: (viewport: Viewport) => moved(need("tandems").gains(viewport)),
  tandem: (index: number) => ({ stack: need("tandems").stack(index), choice: need("tandems").choice(index) }),
  exportTandems: (indices: Uint32Array, asBed: boolean) => need("tandems").export(indices, asBed),
};

export const findings = {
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
    const annotated = () => annotations.reduce((sequence, bytes) => wasm.annotate(sequence, bytes), whole);
    return hold(role, () => annotated().select(selection)).summary();
  },
  search: (query: string, index: number) => wasm.search(need("sequence"), reference(), query, index),
  featuresAt: (base: number) => wasm.featuresAt(need("sequence"), base),
  placeOf: (bases: Span) => wasm.placeOf(need("sequence"), bases),
  fastaOf: (locus: Locus, readAs: Strand) => wasm.fastaOf(need("sequence"), locus, readAs),
  proteinOf: (locus: Locus, readAs: Strand, frame: Frame) =>
    wasm.proteinOf(need("sequence"), locus, readAs, frame),
};
