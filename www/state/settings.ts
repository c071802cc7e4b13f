// Every setting that a link can hold besides its sequences and the algorithm's parameters.
// docs/links.md describes them.

const ANY = /^/;
const COUNT = /^[1-9]\d{0,9}$/;
const RANGE = /^[1-9]\d{0,9}-[1-9]\d{0,9}$/;

export const SETTINGS = {
  view: /^(explore)$/,
  record: ANY,
  region: ANY,
  "ref-record": ANY,
  algo: ANY,
  zoom: RANGE,
  sel: COUNT,
  curve: /^lifted$/,
  smooth: COUNT,
} satisfies Record<string, RegExp>;

export type Settings = Partial<Record<keyof typeof SETTINGS, string>>;

/** These say where one is looking within a result. A new sequence clears them. */
export const NO_FOCUS = { zoom: undefined, sel: undefined } satisfies Settings;

/** What a link means by leaving a setting out. Links rely on these, so they never change. */
export const DEFAULTS = { example: "chloroplast", algo: "biocompress2", view: "explore" };
