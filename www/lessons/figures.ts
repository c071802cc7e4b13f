// The figures that a lesson can quote, as `{run.figure}`. calculator.ts computes them.

import type { Span } from "../engine/types";
import type { Cover } from "../state/covers";
import { type State, viewOf } from "../state/link";
import { isCustomModel } from "../state/models";

export interface Figure {
  text: string;
  value?: number;
  /** If the figure is a place, these are its bases along the axis. */
  span?: Span;
}

export type Sort = "number" | "place" | "words";

/** A figure's label in the list, its sort, and the covers that hide it. */
type Row = [label: string, sort: Sort, ...covers: Cover[]];

const shareOf = (kind: string): Row => [`Share of the bases in ${kind}, %`, "number"];

const FIGURES = {
  run: {
    perBase: ["Bits per base", "number", "size"],
    bits: ["Bits of code", "number", "size"],
    bytes: ["Bytes of the stream", "number", "size"],
    rate: ["Saving, %", "number", "size"],
    ofText: ["Size against a text file, %", "number", "size"],
    bases: ["Number of bases", "number"],
    plain: ["Bits at 2 per base", "number"],
    repeatPlace: ["Place of the best repeat", "place", "place"],
    planted: ["Place of the planted repeat", "place", "place"],
    ruptures: ["Number of ruptures", "number", "ruptures"],
    rawGain: ["Bits saved without ruptures", "number", "size"],
    liftedGain: ["Bits saved with ruptures", "number", "size"],
    phrasePlace: ["Selected phrase: place", "place", "phrase", "place"],
    phraseSource: ["Selected phrase: its source", "place", "phrase", "place"],
    phraseBases: ["Selected phrase: bases", "number", "phrase"],
    phraseBits: ["Selected phrase: bits", "number", "phrase"],
    phrasePlain: ["Selected phrase: bits at 2 per base", "number", "phrase"],
    phraseSaving: ["Selected phrase: bits saved", "number", "phrase"],
    phrasePerBase: ["Selected phrase: bits per base", "number", "phrase"],
    literal: shareOf("single bases"),
    copy: shareOf("copies"),
    reverse: shareOf("reverse-complement copies"),
    protein: shareOf("protein-level copies"),
    tandem: shareOf("tandem repeats"),
    rupture: shareOf("ruptures"),
    word: shareOf("words"),
    uncodable: shareOf("segments with no codeword"),
    claim: ["The paper’s claim, bits", "number"],
    claimPerBase: ["The paper’s claim, bits per base", "number"],
    claimSaving: ["The paper’s claim, bits saved", "number"],
    remarks: ["The algorithm’s remarks", "words"],
  },
  compare: {
    smallest: ["The smallest algorithm", "words", "finding"],
    perBase: ["Its bits per base", "number", "finding"],
    under: ["Algorithms under 2 bits per base", "number", "finding"],
  },
  tandem: {
    repeats: ["Number of tandem repeats", "number", "finding"],
    motif: ["Best repeat: motif", "words", "finding"],
    copies: ["Best repeat: copies", "number", "finding"],
    gain: ["Best repeat: gain", "number", "finding"],
    place: ["Best repeat: place", "words", "finding"],
    threshold: ["Threshold, bits", "number"],
  },
  windows: {
    significant: ["Significant windows", "number", "finding"],
    windows: ["All windows", "number"],
    threshold: ["Threshold, bits", "number"],
    place: ["Best window: place", "place", "finding"],
    saving: ["Best window: bits saved", "number", "finding"],
  },
  relate: {
    sequences: ["Number of sequences", "number"],
    closest: ["The closest pair", "words", "finding"],
    second: ["The next closest pair", "words", "finding"],
    farthest: ["The farthest pair", "words", "finding"],
    distance: ["The least distance", "number", "finding"],
  },
  game: {
    plain: ["Bits at 2 per base", "number"],
    mj: ["MJ’s bits", "number", "opponents"],
    optimum: ["The optimum’s bits", "number", "opponents"],
  },
  none: {},
} satisfies Record<string, Record<string, Row>>;

export type Group = keyof typeof FIGURES;

/** A figure that a run does not have, such as the source of a single base, is left out. */
export type Figures<Name extends Group> = Partial<Record<keyof (typeof FIGURES)[Name], Figure>>;

export function groupOf(state: State): Group {
  const view = viewOf(state);
  const isPair = state["ref-record"] !== undefined || state.reference !== undefined;
  // Computing a figure would run the custom model, and only the user may start that.
  if (view === "explore" && isCustomModel(state)) return "none";
  if (view === "explore" || (view === "relate" && isPair)) return "run";
  return view === "lessons" || view === "guess" || view === "records" ? "none" : view;
}

export const rowsOf = (state: State): Map<string, Row> => new Map(Object.entries(FIGURES[groupOf(state)]));

const ALL_NAMES = new Set(Object.values(FIGURES).flatMap((group) => Object.keys(group)));

interface Mention {
  whole: string;
  run: string;
  figure: string;
}

/**
 * Finds the mentions of figures. Braces that name neither a run nor a figure are ordinary text, such as code.
 */
export function mentionsIn(text: string, runs: Map<string, State>): Mention[] {
  return [...text.matchAll(/\{(\w+)\.(\w+)\}/g)]
    .map(([whole, run = "", figure = ""]) => ({ whole, run, figure }))
    .filter(({ run, figure }) => runs.has(run) || ALL_NAMES.has(figure));
}

/** The computed figures of a step, keyed by their mention in the text. */
export type Known = Map<string, Figure>;

export const filledIn = (text: string, known: Known | undefined) =>
  text.replace(/\{\w+\.\w+\}/g, (whole) => (known ? (known.get(whole)?.text ?? whole) : "…"));

/**
 * Parses a place. It is `FIRST-LAST` or one position, counted from 1, or a mention of a figure that is a
 * place.
 */
export function spanIn(text: string, known?: Known): Span | undefined {
  const [, first, last = first] =
    /^([1-9]\d{0,8})(?:[-–]([1-9]\d{0,8}))?$/.exec(text.replace(/[\s,]/g, "")) ?? [];
  const isRange = first !== undefined && Number(first) <= Number(last);
  return isRange ? { start: Number(first) - 1, end: Number(last) } : known?.get(text.trim())?.span;
}
