// Every setting that a link can hold besides its sequences and the algorithm's parameters.
// docs/links.md describes them.

import { excerpt } from "./excerpt";

export const VIEWS = {
  explore: { name: "Explore", about: "One algorithm: what it saves, and where" },
  compare: { name: "Compare", about: "Many algorithms on one sequence" },
  tandem: { name: "Tandem repeats", about: "Words that repeat back to back" },
  windows: { name: "Windows", about: "Stretches that shrink too well for chance" },
  relate: { name: "Relate", about: "A family tree from compression" },
  records: { name: "Records", about: "Open one record, or compress every one" },
  game: { name: "Beat the algorithm", about: "Place the dashes yourself" },
  guess: { name: "Guess the next base", about: "Pay in bits for every surprise" },
  lessons: { name: "Lessons", about: "Start here if this is new to you" },
};

export type View = keyof typeof VIEWS;

const ANY = /^/;
const COUNT = /^[1-9]\d{0,8}$/;
const WHOLE = /^\d{1,9}$/;
const RANGE = /^[1-9]\d{0,8}-[1-9]\d{0,8}$/;
const IDS = /^([a-z0-9-]+(,[a-z0-9-]+)*)?$/;

export const SETTINGS = {
  view: new RegExp(`^(${Object.keys(VIEWS).join("|")})$`),
  lesson: /^[a-z]+$/,
  page: COUNT,
  written: /^[\w.-]+$/,
  answers: /^[\w-]+$/,
  record: ANY,
  region: ANY,
  shuffle: WHOLE,
  "ref-record": ANY,
  algo: ANY,
  recipe: COUNT,
  zoom: RANGE,
  "detail-zoom": RANGE,
  sel: COUNT,
  step: COUNT,
  side: /^(encoder|decoder)$/,
  speed: /^(0\.5|1|2|5|20)$/,
  lift: WHOLE,
  curve: /^(lifted|raw|coded|both)$/,
  smooth: COUNT,
  algos: IDS,
  curves: IDS,
  sort: /^-?[a-z0-9-]+$/,
  filter: ANY,
  gene: ANY,
  change: COUNT,
  stretch: COUNT,
  clade: RANGE,
  row: COUNT,
  copy: COUNT,
  part: /^(genes|copies|inverted-copies|tandem-repeats|protein-relatives|rest)$/,
  find: ANY,
  hit: COUNT,
  "genetic-code": /^[1-9]\d?$/,
  repeat: ANY,
  threshold: ANY,
  stride: ANY,
  table: /^(rate|distance)$/,
  outgroup: ANY,
  by: /^(record|file)$/,
  every: /^record$/,
  board: /^(made-)?[1-9]\d{0,8}$/,
  joins: /^[01]{1,127}$/,
  help: /^(shown|[1-9]\d{0,3})$/,
  bets: /^([ACGT][1-9]\d?){1,64}$/,
  show: IDS,
  big: /^[a-z0-9-]+$/,
  mode: /^(present|embed)$/,
  title: ANY,
  note: ANY,
} satisfies Record<string, RegExp>;

export type Settings = Partial<Record<keyof typeof SETTINGS, string>>;

const unset = (...keys: (keyof Settings)[]): Settings =>
  Object.fromEntries(keys.map((key) => [key, undefined]));

/** These say where one is looking within a result. Other bases clear them. */
export const NO_FOCUS = unset(
  "zoom",
  "detail-zoom",
  "sel",
  "step",
  "lift",
  "change",
  "stretch",
  "row",
  "copy",
  "part",
  "find",
  "hit",
  "board",
  "joins",
  "help",
  "bets",
);

/** These name parts of a file. Another file clears them. */
export const NO_PART = unset(
  "record",
  "region",
  "shuffle",
  "outgroup",
  "filter",
  "by",
  "every",
  "genetic-code",
  "gene",
  "clade",
);

/** These mean something else, or nothing, in another view. */
export const NO_VIEW_SETTINGS = unset(
  "detail-zoom",
  "step",
  "lift",
  "sort",
  "filter",
  "gene",
  "change",
  "stretch",
  "clade",
  "row",
  "copy",
  "part",
  "threshold",
  "every",
  "show",
  "big",
);

/** These are the sharer's words about one sequence in one view. */
export const NO_WORDS = unset("title", "note");

/** The change that adds a panel to those chosen. If none are, the view's usual panels stay. */
export const withPanel = ({ show }: Settings, id: string): Settings => ({
  show: show && [...new Set([...show.split(","), id])].join(","),
});

/** What a link means by naming no sequence. Links rely on it, so it never changes. */
export const DEFAULT_EXAMPLE = "hhv7-telomere";

/** What a bare address opens on: a ratio, a repeat and real ruptures, all in one window. */
export const WELCOME = "example=microsatellite&algo=star&curve=coded";

/** A setting that was typed, as a number. */
export function numberIn(text: string | undefined, name: string, { whole = false } = {}): number | undefined {
  if (text === undefined) return undefined;
  if ((whole ? /^\d{1,9}$/ : /^-?\d{1,9}(\.\d+)?$/).test(text)) return Number(text);
  throw new Error(`The ${name} must be a ${whole ? "whole " : ""}number, not "${excerpt(text)}".`);
}
