// The state of the page as the fragment of a link, and back. docs/links.md describes the format.

import { algorithmOf } from "../engine/module";
import { algorithmsOf } from "../engine/wasm/bitsperbase";
import { DEFAULT_EXAMPLE, SETTINGS, type Settings, type View } from "./settings";
import { fromExample, fromKeys, SOURCE_KEYS, type Source, type SourceKeys, sumOfText } from "./source";

const VERSION = "1";

export interface State extends Settings {
  source: Source;
  reference?: Source;
  algo: string;
  params: Record<string, string>;
}

export const viewOf = ({ view = "explore" }: Settings) => view as View;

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

function sourcePairs(source: Source | undefined, prefix: string): Pair[] {
  return SOURCE_KEYS.flatMap((key) =>
    source?.keys[key] === undefined ? [] : [[prefix + key, source.keys[key]]],
  );
}

export function formatLink(state: State): string {
  const pairs: Pair[] = [
    ...SETTING_KEYS.flatMap((key): Pair[] => (state[key] === undefined ? [] : [[key, state[key]]])),
    ...Object.entries(state.params),
    ...sourcePairs(state.source, ""),
    ...sourcePairs(state.reference, "ref-"),
  ];
  // The check comes early, so that a link that has lost its end still has it.
  return `#${joined([["v", VERSION], ["check", checkOf(pairs)], ...pairs])}`;
}

function splitLink(fragment: string): Map<string, string> {
  const values = new Map<string, string>();
  for (const part of fragment.replace(/^#/, "").split("&").filter(Boolean)) {
    const [, key, value] = /^([^=]*)=(.*)$/s.exec(part) ?? [];
    if (key === undefined || value === undefined)
      throw new Error(`"${part.slice(0, 40)}" has no value: is it cut off?`);
    if (values.has(key)) throw new Error(`It gives "${key}" twice.`);
    try {
      values.set(key, decodeURIComponent(value));
    } catch {
      throw new Error(`The value of "${key}" is cut off or garbled.`);
    }
  }
  return values;
}

/** Throws an error that says what is wrong. With `trusting`, a link may fail its check. */
export function parseLink(fragment: string, { trusting = false } = {}): State {
  const values = splitLink(fragment);
  const take = (key: string) => {
    const value = values.get(key);
    values.delete(key);
    return value;
  };
  const [version, check] = [take("v") ?? VERSION, take("check")];
  if (version !== VERSION) throw new Error(`It has version "${version}", which this release does not know.`);
  if (check !== undefined && check !== checkOf([...values]) && !trusting) {
    throw new AlteredLink(
      "It was cut off or edited after it was made, so it may not show what its sender saw.",
    );
  }

  const settings: Settings = {};
  for (const key of SETTING_KEYS) {
    const value = take(key);
    if (value !== undefined && !SETTINGS[key].test(value))
      throw new Error(`"${key}" cannot be "${value.slice(0, 40)}".`);
    if (value !== undefined) settings[key] = value;
  }
  const sourceAfter = (prefix: string) => {
    const keys = SOURCE_KEYS.map((key) => [key, take(prefix + key)]).filter(
      ([, value]) => value !== undefined,
    );
    return fromKeys(Object.fromEntries(keys) as SourceKeys);
  };
  const [source, reference] = [sourceAfter("") ?? fromExample(DEFAULT_EXAMPLE), sourceAfter("ref-")];

  const usable = algorithmsOf(viewOf(settings));
  const algo = settings.algo ?? usable[0] ?? "";
  const algorithm = usable.includes(algo) ? algorithmOf(algo) : undefined;
  if (!algorithm)
    throw new Error(`This view has no algorithm "${algo.slice(0, 40)}". It has ${usable.join(", ")}.`);
  const unknown = [settings.algos, settings.curves]
    .flatMap((ids) => ids?.split(",") ?? [])
    .find((id) => id && !algorithmOf(id));
  if (unknown) throw new Error(`There is no algorithm "${unknown.slice(0, 40)}".`);
  const isBackwards = (range = "1-1") =>
    range
      .split("-")
      .map(Number)
      .reduce((start, end) => start - end) > 0;
  if (isBackwards(settings.zoom) || isBackwards(settings["detail-zoom"]))
    throw new Error("Its zoom ends before it starts.");
  for (const key of values.keys()) {
    if (!algorithm.params.some((param) => param.key === key)) {
      throw new Error(`"${key.slice(0, 40)}" is neither a setting nor a parameter of ${algo}.`);
    }
  }
  return { ...settings, source, reference, algo, params: Object.fromEntries(values) };
}
