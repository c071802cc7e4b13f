// The state that the panel "Letters into bits" shares with the rest of the page.

import { signal } from "@preact/signals";
import { goTo, state } from "./address";
import { parseLink } from "./link";

/** In this demo a repeat saves 18 bits, the letters after it lose them again, and a rupture wins 6 back. */
const LETTERS_DEMO = "seq=AAGAAGAAGAAGAAGAAGTCCTCTC&algo=star&show=letters";

/** Opens the demo. Its algorithm and panel are replaced when the user brings the next sequence. */
export const openLettersDemo = () =>
  goTo(
    { ...parseLink(LETTERS_DEMO), mode: state.value.mode },
    { choices: { algorithm: "default", isArranged: true } },
  );

/** The panel shows at most this many letters. `src/view/letters/mod.rs` has the same limit. */
export const MOST_LETTERS = 64;

/** While this is true the stage is not made inert, because that would take the focus from the text field. */
export const isTypingLetters = signal(false);
