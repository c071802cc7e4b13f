// Converts the state of the page to the fragment of a link, and back. docs/links.md describes the format.

import { algorithmOf } from "../engine/module";
import { algorithmsOf } from "../engine/wasm/bitsperbase";
import { excerpt } from "./excerpt";
import { sumOfText } from "./files";
import { CUSTOM, checkModel } from "./models";
import { recipeToName, withRecipeRead } from "./recipes";
import { DEFAULT_EXAMPLE, SETTINGS, type Settings, type View } from "./settings";
import { fromExample, fromKeys, isSameSource, SOURCE_KEYS, type Source, type SourceKeys } from "./source";

const VERSION = "1";

/** These settings, with the files and the parameters, determine a run. */
export const RUN_KEYS = ["record", "region", "shuffle", "ref-record", "algo", "recipe"] as const;

/** Everything that determines a run. */
export interface Setup extends Pick<Settings, (typeof RUN_KEYS)[number]> {
  source: Source;
  reference?: Source;
  annotations?: Source[];
  referenceAnnotations?: Source[];
  algo: string;
  params: Record<string, string>;
}

export interface State extends Omit<Settings, "algo">, Setup {
  /** These results stay on screen beside the current one. */
  pins?: Setup[];
}

/** The keys of each pinned result start with one of these prefixes. */
export const PIN_PREFIXES = ["pin-", "pin2-", "pin3-"];

/** The keys of each file of annotations start with one of these prefixes. */
export const ANNOTATION_PREFIXES = ["", 2, 3, 4, 5, 6, 7, 8].map((number) => `annotations${number}-`);

export const viewOf = ({ view = "explore" }: Settings) => view as View;

/** These views accept only some algorithms, and have a separate default algorithm. */
export const hasSeparateDefault = (view: View) =>
  view === "windows" || view === "relate" || view === "records";

/** Returns the ids of the algorithms that a view can use, with its default first. */
export const usableIn = (view: View) => [
  ...algorithmsOf(view),
  ...(hasSeparateDefault(view) ? [] : [CUSTOM]),
];

type Pair = [key: string, value: string];

/** This error means that a link fails its checksum. The link may still be usable. */
export class AlteredLink extends Error {}

const SETTING_KEYS = Object.keys(SETTINGS) as (keyof Settings)[];

/** Escapes a value. It also escapes the punctuation that mail programs treat as the end of a link. */
const escaped = (text: string) =>
  encodeURIComponent(text.replace(/\p{Surrogate}/gu, "\ufffd")).replace(
    /[!'()*]|\.$/g,
    (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`,
  );

const joined = (pairs: Pair[]) => pairs.map(([key, value]) => `${key}=${escaped(value)}`).join("&");

const checkOf = (pairs: Pair[]) => sumOfText(joined(pairs)).slice(0, 6);

/** The checksum comes early in the link, so that it survives if the end is cut off. */
const checked = (pairs: Pair[]) => `#${joined([["v", VERSION], ["check", checkOf(pairs)], ...pairs])}`;

/**
 * Returns the source of a pin, or `undefined` if it is the current sequence, which the link already names.
 */
const separateSource = (pin: Setup, { source }: State) =>
  isSameSource(pin.source, source) ? undefined : pin.source;

/** Returns every source that a link names, in the order of the link. */
export const sourcesOf = (state: State): Source[] =>
  [
    state.source,
    state.reference,
    ...(state.pins ?? []).flatMap((pin) => [separateSource(pin, state), pin.reference]),
    ...(state.annotations ?? []),
    ...(state.referenceAnnotations ?? []),
  ].filter((source) => source !== undefined);

/** Returns the state with `change` applied to each of its sources, including those of the pins. */
export function withSources(state: State, change: (source: Source) => Source): State {
  const changed = <Kind extends Setup>(setup: Kind): Kind => ({
    ...setup,
    source: change(setup.source),
    reference: setup.reference && change(setup.reference),
  });
  return {
    ...changed(state),
    annotations: state.annotations?.map(change),
    referenceAnnotations: state.referenceAnnotations?.map(change),
    pins: state.pins?.map(changed),
  };
}

function pairsOf<Key extends string>(
  values: Partial<Record<Key, string>>,
  keys: readonly Key[],
  prefix = "",
) {
  return keys.flatMap((key): Pair[] => (values[key] === undefined ? [] : [[prefix + key, values[key]]]));
}

function runPairs({ params, reference }: Setup, source: Source | undefined, prefix = ""): Pair[] {
  return [
    ...pairsOf(params, Object.keys(params), prefix),
    ...pairsOf(source?.keys ?? {}, SOURCE_KEYS, prefix),
    ...pairsOf(reference?.keys ?? {}, SOURCE_KEYS, `${prefix}ref-`),
  ];
}

const annotationPairs = (annotations: Source[] = [], prefix = "") =>
  annotations.flatMap(({ keys }, index) => pairsOf(keys, SOURCE_KEYS, prefix + ANNOTATION_PREFIXES[index]));

export function formatLink(state: State): string {
  const pairs: Pair[] = [
    ...pairsOf({ ...state, recipe: recipeToName(state) }, SETTING_KEYS),
    ...runPairs(state, state.source),
    ...annotationPairs(state.annotations),
    ...annotationPairs(state.referenceAnnotations, "ref-"),
    ...(state.pins ?? []).flatMap((pin, index) => [
      ...pairsOf({ ...pin, recipe: recipeToName(pin) }, RUN_KEYS, PIN_PREFIXES[index]),
      ...runPairs(pin, separateSource(pin, state), PIN_PREFIXES[index]),
    ]),
  ];
  return checked(pairs);
}

export function splitLink(fragment: string): Map<string, string> {
  const values = new Map<string, string>();
  for (const part of fragment.replace(/^#/, "").split("&").filter(Boolean)) {
    const [, key, value] = /^([^=]*)=(.*)$/s.exec(part) ?? [];
    if (key === undefined || value === undefined)
      throw new Error(`"${excerpt(part)}" has no value: is it cut off?`);
    if (values.has(key)) throw new Error(`It gives "${key}" twice.`);
    try {
      values.set(key, decodeURIComponent(value));
    } catch {
      throw new Error(`The value of "${key}" is cut off or garbled.`);
    }
  }
  return values;
}

/** Removes from `values` the wanted keys that start with `prefix`, and returns them without the prefix. */
function take(values: Map<string, string>, prefix: string, isWanted: (key: string) => boolean) {
  const taken = [...values].filter(([key]) => key.startsWith(prefix) && isWanted(key.slice(prefix.length)));
  for (const [key] of taken) values.delete(key);
  return new Map(taken.map(([key, value]) => [key.slice(prefix.length), value]));
}

const among = (keys: readonly string[]) => (key: string) => keys.includes(key);

function takeSettings(values: Map<string, string>, keys: readonly (keyof Settings)[]): Settings {
  const taken = take(values, "", among(keys));
  for (const [key, value] of taken) {
    if (!SETTINGS[key as keyof Settings].test(value))
      throw new Error(`"${key}" cannot be "${excerpt(value)}".`);
  }
  return Object.fromEntries(taken);
}

const takeAnnotations = (values: Map<string, string>, prefix: string) =>
  ANNOTATION_PREFIXES.flatMap(
    (numbered) => fromKeys(Object.fromEntries(take(values, prefix + numbered, among(["file", "sum"])))) ?? [],
  );

/** Takes the files out of `values`. All the keys that remain must be parameters of the algorithm. */
function takeSetup(
  values: Map<string, string>,
  settings: Settings,
  otherwise: () => Source,
): Settings & Setup {
  const sourceAfter = (prefix: string) =>
    fromKeys(Object.fromEntries(take(values, prefix, among(SOURCE_KEYS))) as SourceKeys);
  const source = sourceAfter("") ?? otherwise();
  const reference = sourceAfter("ref-");
  const usable = usableIn(viewOf(settings));
  const algo = settings.algo ?? usable[0] ?? "";
  const algorithm = usable.includes(algo) ? algorithmOf(algo) : undefined;
  if (!algorithm)
    throw new Error(`This view has no algorithm "${excerpt(algo)}". It has ${usable.join(", ")}.`);
  if (algo === CUSTOM) checkModel(values);
  for (const key of algo === CUSTOM ? [] : values.keys()) {
    if (!algorithm.params.some((param) => param.key === key)) {
      throw new Error(`"${excerpt(key)}" is neither a setting nor a parameter of ${algo}.`);
    }
  }
  return withRecipeRead({ ...settings, source, reference, algo, params: Object.fromEntries(values) });
}

function checkSettings(settings: Settings): void {
  const unknown = [settings.algos, settings.curves]
    .flatMap((ids) => ids?.split(",") ?? [])
    .find((id) => id && !algorithmOf(id));
  if (unknown) throw new Error(`There is no algorithm "${excerpt(unknown)}".`);
  const isBackwards = (range = "1-1") =>
    range
      .split("-")
      .map(Number)
      .reduce((start, end) => start - end) > 0;
  if (isBackwards(settings.zoom) || isBackwards(settings["detail-zoom"]))
    throw new Error("Its zoom ends before it starts.");
}

/**
 * Parses a link, or throws an error that says what is wrong. With `trusting`, a wrong checksum is ignored.
 */
export function parseLink(fragment: string, { trusting = false } = {}): State {
  const values = splitLink(fragment);
  const { v: version = VERSION, check } = Object.fromEntries(take(values, "", among(["v", "check"])));
  if (version !== VERSION) throw new Error(`It has version "${version}", which this release does not know.`);
  if (check !== undefined && check !== checkOf([...values]) && !trusting) {
    throw new AlteredLink(
      "It was cut off or edited after it was made, so it may not show what its sender saw.",
    );
  }
  const pinned = PIN_PREFIXES.map((prefix) => take(values, prefix, () => true)).filter(
    ({ size }) => size > 0,
  );
  const settings = takeSettings(values, SETTING_KEYS);
  checkSettings(settings);
  const annotations = takeAnnotations(values, "");
  const referenceAnnotations = takeAnnotations(values, "ref-");
  const state = takeSetup(values, settings, () => fromExample(DEFAULT_EXAMPLE));
  if (annotations.length > 0) state.annotations = annotations;
  if (referenceAnnotations.length > 0) state.referenceAnnotations = referenceAnnotations;
  const pins = pinned.map((pinValues) => {
    try {
      return takeSetup(pinValues, takeSettings(pinValues, RUN_KEYS), () => state.source);
    } catch (error) {
      throw new Error(`In a pinned result: ${(error as Error).message}`);
    }
  });
  return pins.length > 0 ? { ...state, pins } : state;
}

const pageAddress = () => location.href.replace(/#.*/s, "");

/** Returns the link to a state on this copy of the page. */
export const addressOf = (state: State) => pageAddress() + formatLink(state);

/** Returns a link that has these settings and nothing else. */
export const addressWith = (settings: Settings) => pageAddress() + checked(pairsOf(settings, SETTING_KEYS));
