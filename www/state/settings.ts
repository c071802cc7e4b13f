// Lists the settings that a link can hold, besides sequences and parameters. docs/links.md describes them.

import { excerpt } from "./excerpt";

export const VIEWS = {
  explore: { name: "Explore", about: "One algorithm: what it saves, and where" },
  compare: { name: "Compare", about: "Many algorithms on one sequence" },
  tandem: { name: "Tandem repeats", about: "Motifs that repeat one after another" },
  windows: { name: "Windows", about: "Stretches that compress better than chance allows" },
  relate: { name: "Relate", about: "A family tree from compression" },
  records: { name: "Records", about: "Open one record, or compress every one" },
  game: { name: "Beat the algorithm", about: "Place the dashes yourself" },
  guess: { name: "Guess the next base", about: "Bet on each base, and pay in bits" },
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

/** These settings select something within a result. They are cleared when the bases change. */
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

/** These settings select parts of a file. They are cleared when the file changes. */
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

/** These settings have a different meaning in each view. They are cleared when the view changes. */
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

/** The title and the note describe one sequence in one view. They are cleared when either changes. */
export const NO_WORDS = unset("title", "note");

/** Returns the change that adds a panel to the chosen ones. If none are chosen, the default panels stay. */
export const withPanel = ({ show }: Settings, id: string): Settings => ({
  show: show && [...new Set([...show.split(","), id])].join(","),
});

/** A link that names no sequence means this example. Existing links rely on it, so it must never change. */
export const DEFAULT_EXAMPLE = "hhv7-telomere";

/** The bare address opens this view, because it shows a ratio, a repeat and ruptures in one window. */
export const WELCOME = "example=microsatellite&algo=star&curve=coded";

/** Parses a setting that the user has typed as a number. */
export function numberIn(text: string | undefined, name: string, { whole = false } = {}): number | undefined {
  if (text === undefined) return undefined;
  if ((whole ? /^\d{1,9}$/ : /^-?\d{1,9}(\.\d+)?$/).test(text)) return Number(text);
  throw new Error(`The ${name} must be a ${whole ? "whole " : ""}number, not "${excerpt(text)}".`);
}
