// The lessons that come with the page, in order. Each is a file that the page would open if it were dropped.

import type { Lesson } from "../page";
import release2 from "./release-2.json";

const FILES = import.meta.glob<string>("./*.bpblesson", { query: "?raw", import: "default", eager: true });

/**
 * The links and checks of the built-in lessons in release 2. Its hand-ins and its stored progress name a
 * lesson only by `sum`, and are marked by the questions that were asked then.
 */
export const RELEASE_2_EDITIONS = release2 as (Lesson & { id: string; sum: string })[];

/** A link names a lesson by its id, so none ever changes. */
const IDS = ["bits", "zip", "pointers", "chance", "chloroplast", "ruptures", "claim", "tree", "model"];

export const BUILT_IN = Object.fromEntries(IDS.map((id) => [id, FILES[`./${id}.bpblesson`] ?? ""]));
