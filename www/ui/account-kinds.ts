import type { AccountKind } from "../engine/types";

interface About {
  name: string;
  /** This names a colour of the style sheet. A kind of phrase has the same colour everywhere. */
  colour: string;
  meaning: string;
}

/** These are the names and explanations of the parts of the account. */
export const ACCOUNT_KINDS: Record<AccountKind, About> = {
  genes: {
    name: "genes",
    colour: "gene",
    meaning: "The model followed a reading frame here, and some codons are more common than others.",
  },
  copies: { name: "copies", colour: "copy", meaning: "The same bases have been seen before." },
  "inverted-copies": {
    name: "inverted copies",
    colour: "reverse",
    meaning: "The same bases have been seen before, on the other strand.",
  },
  "tandem-repeats": {
    name: "tandem repeats",
    colour: "tandem",
    meaning: "One motif is repeated back to back.",
  },
  "protein-relatives": {
    name: "protein relatives",
    colour: "protein",
    meaning: "An earlier gene codes for a similar protein.",
  },
  rest: { name: "the rest", colour: "faint", meaning: "The algorithm used no repeat and no gene here." },
  header: { name: "header", colour: "faint", meaning: "These bits are written before the first base." },
};
