// Changes the view or the algorithm, and keeps the settings that still apply.

import { algorithmOf, algorithms } from "../engine/module";
import type { Algorithm, Param } from "../engine/types";
import { state, update } from "./address";
import { hasSeparateDefault, type State, usableIn, viewOf } from "./link";
import { CUSTOM, isCustomModel, LAST_MODEL } from "./models";
import { firstChoice, type Method, type PageChoices, pageChoices } from "./page-choices";
import { NO_VIEW_SETTINGS, NO_WORDS, type View } from "./settings";
import { read } from "./store";

/** Returns the change that selects an algorithm. Parameters that it shares with the previous one are kept. */
export function withAlgorithm(method: Method, algo: string): Method {
  if (algo === CUSTOM) {
    const code = read<string>(LAST_MODEL);
    return { algo, params: isCustomModel(method) ? method.params : code ? { code } : {} };
  }
  if (isCustomModel(method)) return { algo, params: {} };
  const [from, to] = [method.algo, algo].map((id) => algorithmOf(id)?.params);
  const kindIn = (params: Param[] | undefined, key: string) =>
    JSON.stringify(params?.find((param) => param.key === key)?.kind);
  const kept = Object.entries(method.params).filter(([key]) => kindIn(from, key) === kindIn(to, key));
  return { algo, params: Object.fromEntries(kept) };
}

/** This remembers the panels that each view had when the user left it. */
const panelsOf: Partial<Record<View, string>> = {};

/**
 * Returns the algorithm for a view. The user's choice is kept if the view can use it. Otherwise the page
 * chooses.
 */
function methodIn(view: View): { method: Method; choices: PageChoices } {
  const current = state.value;
  const { algorithm, postponed } = pageChoices.value;
  const inUse = { algo: current.algo, params: current.params };
  const chosen = algorithm === undefined ? inUse : postponed;
  const usable = usableIn(view);
  if (chosen && usable.includes(chosen.algo)) return { method: chosen, choices: {} };
  if (hasSeparateDefault(view)) {
    const method = withAlgorithm(current, usable[0] ?? "");
    return { method, choices: { algorithm: "default", postponed: chosen } };
  }
  if (!hasSeparateDefault(viewOf(current))) return { method: inUse, choices: { algorithm } };
  const { method, status } = firstChoice(current);
  return { method, choices: { algorithm: status } };
}

export function changeOfView(view: View): { changes: Partial<State>; choices: PageChoices } {
  const { method, choices } = methodIn(view);
  const changes = {
    ...NO_VIEW_SETTINGS,
    ...NO_WORDS,
    ...method,
    recipe: undefined,
    view: view === "explore" ? undefined : view,
    show: panelsOf[view],
    ...(view === "lessons" && { lesson: undefined, written: undefined, page: undefined }),
  };
  return { changes, choices };
}

/** Changes the view. If `also` names an algorithm, that counts as the user's choice. */
export function chooseView(view: View, also?: Partial<State>): void {
  const current = state.value;
  if (view === viewOf(current) && !current.lesson && !also) return;
  // Panels that the page opened for one sequence must not come back for another.
  if (!current.lesson) panelsOf[viewOf(current)] = pageChoices.value.isArranged ? undefined : current.show;
  const { changes, choices } = changeOfView(view);
  update({ ...changes, ...also }, undefined, also?.algo ? {} : choices);
}

/** Returns the algorithms that are ticked in the Compare view. */
export const chosenAlgorithms = ({ algos }: State) =>
  algorithms.filter(({ id }) => algos?.split(",").includes(id) ?? true);

export function byFamily(list: Algorithm[]): [string, Algorithm[]][] {
  return [...new Set(list.map(({ family }) => family))].map((family) => [
    family,
    list.filter((algorithm) => algorithm.family === family),
  ]);
}

/** Returns whether a view runs one chosen algorithm. */
export const hasAlgorithm = (view: View) => view === "explore" || hasSeparateDefault(view);
