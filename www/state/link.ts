// The state of the page as the fragment of a link, and back. docs/links.md describes the format.

import { algorithmOf } from "../engine/module";
import { algorithmsOf } from "../engine/wasm/bitsperbase";
import { excerpt } from "./excerpt";
import { sumOfText } from "./files";
import { checkModel, OWN } from "./models";
import { recipeToName, withRecipeRead } from "./recipes";
import { DEFAULT_EXAMPLE, SETTINGS, type Settings, type View } from "./settings";
import { fromExample, fromKeys, isSameSource, SOURCE_KEYS, type Source, type SourceKeys } from "./source";

const VERSION = "1";

/** The settings that, with its files and parameters, decide a run. */
export const RUN_KEYS = ["record", "region", "shuffle", "ref-record", "algo", "recipe"] as const;

/** All that decides a run. */
export interface Setup extends Pick<Settings, (typeof RUN_KEYS)[number]> {
  source: Source;
  reference?: Source;
  annotations?: Source[];
  referenceAnnotations?: Source[];
  algo: string;
  params: Record<string, string>;
}

export interface State extends Omit<Settings, "algo">, Setup {
  /** Results that stay beside the current one. */
  pins?: Setup[];
}

/** What comes before the keys of each pinned result. */
export const PIN_PREFIXES = ["pin-", "pin2-", "pin3-"];

/** What comes before the keys of each file of annotations. */
export const ANNOTATION_PREFIXES = ["", 2, 3, 4, 5, 6, 7, 8].map((number) => `annotations${number}-`);

export const viewOf = ({ view = "explore" }: Settings) => view as View;

/** These views take only some algorithms, and start with one of their own. */
export const hasOwnDefault = (view: View) => view === "windows" || view === "relate" || view === "records";

/** The ids of the algorithms that a view can use, its default first. */
export const usableIn = (view: View) => [...algorithmsOf(view), ...(hasOwnDefault(view) ? [] : [OWN])];

type Pair = [key: string, value: string];

/** The link differs from the one that the page wrote. It may still make sense. */
export class AlteredLink extends Error {}

const SETTING_KEYS = Object.keys(SETTINGS) as (keyof Settings)[];

/** Also escapes the marks that mail programs take for the end of a sentence. */
const escaped = (text: string) =>
  encodeURIComponent(text.replace(/\p{Surrogate}/gu, "\ufffd")).replace(
    /[!'()*]|\.$/g,
    (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`,
  );

const joined = (pairs: Pair[]) => pairs.map(([key, value]) => `${key}=${escaped(value)}`).join("&");

const checkOf = (pairs: Pair[]) => sumOfText(joined(pairs)).slice(0, 6);

/** The check comes early, so that a link that has lost its end still has it. */
const checked = (pairs: Pair[]) => `#${joined([["v", VERSION], ["check", checkOf(pairs)], ...pairs])}`;

/** A pin of the current sequence does not name it again. */
const ownSource = (pin: Setup, { source }: State) =>
  isSameSource(pin.source, source) ? undefined : pin.source;

/** Every sequence that a link names, in its order. */
export const sourcesOf = (state: State): Source[] =>
  [
    state.source,
    state.reference,
    ...(state.pins ?? []).flatMap((pin) => [ownSource(pin, state), pin.reference]),
    ...(state.annotations ?? []),
    ...(state.referenceAnnotations ?? []),
  ].filter((source) => source !== undefined);

/** The state with each of its sequences, the pinned ones too, put through `change`. */
export function withSources(state: State, change: (source: Source) => Source): State {
  const changed = <Own extends Setup>(own: Own): Own => ({
    ...own,
    source: change(own.source),
    reference: own.reference && change(own.reference),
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
      ...runPairs(pin, ownSource(pin, state), PIN_PREFIXES[index]),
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

/** Takes out of `values` the pairs whose keys, less `prefix`, are wanted. */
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

/** What is left of `values` after the files must be parameters of the algorithm. */
function takeSetup(
  values: Map<string, string>,
  settings: Settings,
  otherwise: () => Source,
): Settings & Setup {
  const sourceAfter = (prefix: string) =>
    fromKeys(Object.fromEntries(take(values, prefix, among(SOURCE_KEYS))) as SourceKeys);
  const [source, reference] = [sourceAfter("") ?? otherwise(), sourceAfter("ref-")];
  const usable = usableIn(viewOf(settings));
  const algo = settings.algo ?? usable[0] ?? "";
  const algorithm = usable.includes(algo) ? algorithmOf(algo) : undefined;
  if (!algorithm)
    throw new Error(`This view has no algorithm "${excerpt(algo)}". It has ${usable.join(", ")}.`);
  if (algo === OWN) checkModel(values);
  for (const key of algo === OWN ? [] : values.keys()) {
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

/** Throws an error that says what is wrong. With `trusting`, a link may fail its check. */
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
  const pins = pinned.map((own) => {
    try {
      return takeSetup(own, takeSettings(own, RUN_KEYS), () => state.source);
    } catch (error) {
      throw new Error(`In a pinned result: ${(error as Error).message}`);
    }
  });
  return pins.length > 0 ? { ...state, pins } : state;
}

const pageAddress = () => location.href.replace(/#.*/s, "");

/** The link to a state on this copy of the page. */
export const addressOf = (state: State) => pageAddress() + formatLink(state);

/** The same, for a link that has these settings and nothing else. */
export const addressWith = (settings: Settings) => pageAddress() + checked(pairsOf(settings, SETTING_KEYS));
