// Requests that run an algorithm, and draw its result.

import type { AccountKind, Alphabet, Choice, Span, Viewport } from "../types";
import * as wasm from "../wasm/bitsperbase";

import { blobOf, moved } from "./bytes";
import { held, hold, memoryBytes, need, reference } from "./held";
import { progress, showingGrowth } from "./progress";

const NO_STEPS = { start: 0, end: 0 };

export const runs = {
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
  /** Runs on some bases, cut to the record that contains the base `within`. */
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
  /** Returns the longest copies in view and, if there are others, the density of all in `bands` by source. */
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
  /** Returns the curves as far as `liftTo` has come. */
  lifting: (viewport: Viewport) => ({
    points: need("run").liftingCurves(viewport),
    ruptures: need("run").liftingRuptures(viewport),
  }),

  dash: () => blobOf(`${need("run").dash()}\n`),
  bedgraph: (bin: number) => blobOf(need("run").bedgraph(bin)),
  offsets: (bases: number[]) => bases.map((base) => need("run").offset(base)),
  baseAt: (offset: number) => need("run").base(offset),
  /** Returns rows of the dash notation, and the position in its record at which each starts. */
  rows(first: number, count: number, columns: number) {
    const run = need("run");
    const positions = Array.from({ length: count }, (_, row) => run.position((first + row) * columns));
    return { first, columns, positions, pieces: run.pieces(first * columns, count * columns) };
  },
};

export const account = {
  /**
   * Finds the stretches of one kind, and returns the `most` that save most. The next two functions use these
   * stretches.
   */
  findStretches: (kind: AccountKind, most: number) =>
    hold("stretches", () => new wasm.Stretches(need("run"), kind)).best(need("run"), most),
  stretchShares: (viewport: Viewport) => moved(need("stretches").shares(viewport)),
  exportStretches: () => blobOf(need("stretches").bed(need("run"))),
  firstBases: (most: number) => moved(need("sequence").firstBases(most)),
  gzipBitsPerBase: (bases: Uint8Array, alphabet: Alphabet) => wasm.gzipBitsPerBase(bases, alphabet),
};
