// The names of sequences and algorithms, for sentences, legends and file names.

import { FILE_PREFIX } from "../engine/joined";
import { algorithmOf } from "../engine/module";
import { excerpt } from "./excerpt";
import { stem, sumOfText } from "./files";
import { type Setup, type State, viewOf } from "./link";
import { VIEWS } from "./settings";

const LONGEST_NAME = 48;

const short = (text: string) => excerpt(text, LONGEST_NAME);

export function sequenceName({ source, record, region, shuffle }: Setup): string {
  const parts = [
    source.name,
    record?.replace(FILE_PREFIX, ""),
    region?.replace("-", "–"),
    shuffle === undefined ? undefined : "shuffled",
  ];
  return parts.flatMap((part) => (part ? short(part) : [])).join(", ");
}

export function algorithmName({ algo, params }: Pick<Setup, "algo" | "params">): string {
  const given = Object.entries(params).flatMap(([key, value]) =>
    key === "code" ? [] : `${key} ${short(value)}`,
  );
  return (algorithmOf(algo)?.name ?? algo) + (given.length > 0 ? ` (${given.join(", ")})` : "");
}

export const referenceName = (setup: Setup) =>
  setup["ref-record"]?.replace(FILE_PREFIX, "") ?? setup.reference?.name;

export function setupName(setup: Setup): string {
  const reference = algorithmOf(setup.algo)?.takes_reference && referenceName(setup);
  return `${sequenceName(setup)}${reference ? ` given ${short(reference)}` : ""} with ${algorithmName(setup)}`;
}

/** Returns a short name for a setup, with only the parts that differ from the other setups. */
export function distinctName(setup: Setup, all: Setup[]): string {
  const differs = (name: (candidate: Setup) => unknown) => all.some((other) => name(other) !== name(setup));
  // All custom models have the same name, so a part of the checksum of the code is added.
  const { code } = setup.params;
  if (code !== undefined && all.some(({ params }) => (params.code ?? code) !== code))
    return `${differs(sequenceName) ? setupName(setup) : algorithmName(setup)} ${sumOfText(code).slice(0, 4)}`;
  const older = setup.recipe && differs(({ recipe }) => recipe) ? `, recipe ${setup.recipe}` : "";
  if (differs(referenceName) || differs(sequenceName) === differs(algorithmName))
    return setupName(setup) + older;
  return (differs(sequenceName) ? sequenceName(setup) : algorithmName(setup)) + older;
}

export const fileStem = ({ source, shuffle }: Setup) =>
  stem(source.name) + (shuffle === undefined ? "" : " shuffled");

/** Returns the title for the browser's tab. */
export function pageName(state: State): string {
  const view = viewOf(state);
  if (state.title) return state.title;
  if (view === "lessons") return VIEWS[view].name;
  return view === "explore" ? setupName(state) : `${VIEWS[view].name}: ${sequenceName(state)}`;
}
