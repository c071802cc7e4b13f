import type { Kind, Strand } from "../engine/types";

/** These are the names of the kinds of phrase. The style sheet has a colour for each kind. */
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

/** These kinds copy from earlier bases. They are listed in the engine's order. */
export const COPY_KINDS: Kind[] = ["copy", "reverse", "protein"];

/** These kinds have a source. */
export const REPEAT_KINDS: Kind[] = [...COPY_KINDS, "tandem"];

export const STRAND_NAMES: Record<Strand, string> = { "+": "forward", "-": "reverse" };
