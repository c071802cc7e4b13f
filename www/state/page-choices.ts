// What the page has decided for the person, and may therefore decide again for the next sequence.
// It is kept in the tab's history and not in the link, because a link must always show the same result.

import { signal } from "@preact/signals";
import { defaultAlgorithm } from "../engine/wasm/bitsperbase";
import { EXAMPLES } from "./examples";
import type { Setup } from "./link";

export type Method = Pick<Setup, "algo" | "params">;

export interface PageChoices {
  /**
   * This is absent if the person or their link chose the algorithm. Otherwise it is
   * - "default": that of the view, the welcome or a lesson;
   * - "pending": a first guess, which the next run in Explore replaces by the engine's choice;
   * - "made": chosen to suit this sequence.
   */
  algorithm?: "default" | "pending" | "made";
  /** The person's own algorithm, while they are in a view that cannot use it. */
  postponed?: Method;
  /** The view, its panels and the reference were opened for this sequence alone. */
  isArranged?: boolean;
}

export const pageChoices = signal<PageChoices>({});

/** Counts the times that a choice became pending. A run starts again when this changes. */
export const choiceRequests = signal(0);

export const isChosenByPage = () => ["pending", "made"].includes(pageChoices.value.algorithm ?? "");

/** An example has its own algorithm. Any other sequence starts with the one that most sequences get. */
export function firstChoice(setup: Setup) {
  const hasReference = setup.reference !== undefined || setup["ref-record"] !== undefined;
  const example = hasReference ? undefined : EXAMPLES.find(({ id }) => id === setup.source.keys.example);
  const method = { algo: example?.algorithm ?? defaultAlgorithm(false), params: {}, recipe: undefined };
  const status: PageChoices["algorithm"] = example ? "made" : "pending";
  return { method, status };
}
