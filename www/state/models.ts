// Which models the person has asked to run. No link, pin or lesson can add to them.

import { signal } from "@preact/signals";
import { OWN_MODEL } from "../engine/own";
import type { Setup } from "./link";

export const OWN = OWN_MODEL.id;

/** The record of the code that was run last. */
export const LAST_MODEL = "model/last";

export const isOwn = ({ algo }: Pick<Setup, "algo">) => algo === OWN;

/** The starters' code is fetched later than a link is read. */
const STARTER_IDS = ["fair", "counts", "order", "copy", "strand", "mix"];

/** A model is given as its code, or as a starter's id. */
export function checkModel(params: Map<string, string>): void {
  const [[key, value] = ["code"], ...others] = params;
  const isStarter = key === "starter" && STARTER_IDS.includes(value ?? "");
  if (others.length > 0 || (key !== "code" && !isStarter))
    throw new Error(`A model is either "code", or a "starter": ${STARTER_IDS.join(", ")}.`);
}

const asked = signal<string[]>([]);

const keyOf = ({ params }: Pick<Setup, "params">) => JSON.stringify(params);

export const isAskedFor = (setup: Setup) => !isOwn(setup) || asked.value.includes(keyOf(setup));

export function askFor(models: Pick<Setup, "params">[]): void {
  asked.value = [...new Set([...asked.value, ...models.map(keyOf)])];
}

export function forgetRequests(): void {
  asked.value = [];
}
