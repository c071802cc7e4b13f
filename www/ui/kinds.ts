import type { Kind } from "../engine/types";

/** What the page calls each kind of phrase. The style sheet has a colour of the same name. */
export const KIND_NAMES: Record<Kind, string> = {
  literal: "single base",
  copy: "copy",
  reverse: "reverse-complement copy",
  protein: "protein-level copy",
  tandem: "tandem repeat",
  rupture: "rupture",
  word: "word",
  uncodable: "no codeword",
};

/** The kinds whose source is among the bases, in the engine's order. */
export const COPY_KINDS: Kind[] = ["copy", "reverse", "protein"];

/** The kinds that have a source. */
export const REPEAT_KINDS: Kind[] = [...COPY_KINDS, "tandem"];
