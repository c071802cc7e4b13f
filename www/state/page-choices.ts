// Remembers what the page has chosen for the user, so that it can choose again for the next sequence. This is
// kept in the tab's history and not in the link, because a link must always show the same result.

import { signal } from "@preact/signals";
import { defaultAlgorithm } from "../engine/wasm/bitsperbase";
import { EXAMPLES } from "./examples";
import type { Setup } from "./link";

export type Method = Pick<Setup, "algo" | "params">;

export interface PageChoices {
  /**
   * This is absent if the user or a link chose the algorithm. Otherwise it says how the page chose it:
   * - "default": it is the default of the view, the welcome or a lesson;
   * - "pending": it is a first guess, which the next run in Explore replaces with the engine's choice;
   * - "made": it was chosen to suit this sequence.
   */
  algorithm?: "default" | "pending" | "made";
  /** This keeps the user's algorithm while they are in a view that cannot use it. */
  postponed?: Method;
  /** This is true if the page chose the view, its panels and the reference for this sequence only. */
  isArranged?: boolean;
}

export const pageChoices = signal<PageChoices>({});

/** This counts how often a choice has become pending. The run starts again when it changes. */
export const choiceRequests = signal(0);

export const isChosenByPage = () => ["pending", "made"].includes(pageChoices.value.algorithm ?? "");

/**
 * Returns the first guess. Each example has a fixed algorithm, and any other sequence gets the usual default.
 */
export function firstChoice(setup: Setup) {
  const hasReference = setup.reference !== undefined || setup["ref-record"] !== undefined;
  const example = hasReference ? undefined : EXAMPLES.find(({ id }) => id === setup.source.keys.example);
  const method = { algo: example?.algorithm ?? defaultAlgorithm(false), params: {}, recipe: undefined };
  const status: PageChoices["algorithm"] = example ? "made" : "pending";
  return { method, status };
}
