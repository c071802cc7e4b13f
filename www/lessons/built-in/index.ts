// The built-in lessons. Each one is an ordinary lesson file, which could also be dropped on the page.

import type { Lesson } from "../../state/lesson";
import release2 from "./release-2.json";

const FILES = import.meta.glob<string>("./*.bpblesson", { query: "?raw", import: "default", eager: true });

/**
 * These are the links and checks of the built-in lessons as they were in release 2. Its hand-ins and stored
 * progress name a lesson only by `sum`, and must be marked against the questions of that release.
 */
export const RELEASE_2_EDITIONS = release2 as (Lesson & { id: string; sum: string })[];

/** A link names a lesson by its id, so an id must never change. */
const IDS = ["bits", "zip", "pointers", "chance", "chloroplast", "ruptures", "claim", "tree", "model"];

export const BUILT_IN = Object.fromEntries(IDS.map((id) => [id, FILES[`./${id}.bpblesson`] ?? ""]));
