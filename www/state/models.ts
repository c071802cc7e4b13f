// Remembers which custom models the user has agreed to run. A link, a pin or a lesson cannot run one by
// itself.

import { signal } from "@preact/signals";
import { CUSTOM_MODEL } from "../engine/custom-model";
import type { Setup } from "./link";

export const CUSTOM = CUSTOM_MODEL.id;

/** The code that was run last is stored under this key. */
export const LAST_MODEL = "model/last";

export const isCustomModel = ({ algo }: Pick<Setup, "algo">) => algo === CUSTOM;

/** The ids are listed here because a link is read before the code of the starters is loaded. */
const STARTER_IDS = ["fair", "counts", "order", "copy", "strand", "mix"];

/** Checks that a link gives a model either as code or as the id of a starter. */
export function checkModel(params: Map<string, string>): void {
  const [[key, value] = ["code"], ...others] = params;
  const isStarter = key === "starter" && STARTER_IDS.includes(value ?? "");
  if (others.length > 0 || (key !== "code" && !isStarter))
    throw new Error(`A model is either "code", or a "starter": ${STARTER_IDS.join(", ")}.`);
}

const asked = signal<string[]>([]);

const keyOf = ({ params }: Pick<Setup, "params">) => JSON.stringify(params);

export const isAskedFor = (setup: Setup) => !isCustomModel(setup) || asked.value.includes(keyOf(setup));

export function askFor(models: Pick<Setup, "params">[]): void {
  asked.value = [...new Set([...asked.value, ...models.map(keyOf)])];
}

export function forgetRequests(): void {
  asked.value = [];
}
