// Moving between views and algorithms, keeping what still applies.

import { algorithmOf, algorithms } from "../engine/module";
import type { Param } from "../engine/types";
import { algorithmsOf } from "../engine/wasm/bitsperbase";
import { type State, viewOf } from "./link";
import { NO_VIEW_SETTINGS, type View } from "./settings";

/** The change that selects an algorithm, keeping the parameters that it shares with the last. */
export function withAlgorithm(state: State, algo: string): Partial<State> {
  const [from, to] = [state.algo, algo].map((id) => algorithmOf(id)?.params);
  const kindIn = (params: Param[] | undefined, key: string) =>
    JSON.stringify(params?.find((param) => param.key === key)?.kind);
  const kept = Object.entries(state.params).filter(([key]) => kindIn(from, key) === kindIn(to, key));
  return { algo, params: Object.fromEntries(kept) };
}

/** An algorithm that was chosen stays if the new view can use it; one that was a default does not. */
export function withView(state: State, view: View): Partial<State> {
  const usable = algorithmsOf(view);
  const isChosen = state.algo !== algorithmsOf(viewOf(state))[0];
  const algo = isChosen && usable.includes(state.algo) ? state.algo : (usable[0] ?? state.algo);
  return { ...NO_VIEW_SETTINGS, ...withAlgorithm(state, algo), view: view === "explore" ? undefined : view };
}

/** The algorithms that are ticked for comparing. */
export const chosenAlgorithms = ({ algos }: State) =>
  algorithms.filter(({ id }) => algos?.split(",").includes(id) ?? true);
