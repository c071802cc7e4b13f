// What the rest of the page needs to know of the panel "Letters into bits".

import { signal } from "@preact/signals";
import { goTo, state } from "./address";
import { parseLink } from "./link";

/** A repeat saves 18 bits, the letters after it lose them again, and a written rupture wins 6 back. */
const LETTERS_DEMO = "seq=AAGAAGAAGAAGAAGAAGTCCTCTC&algo=star&show=letters";

/** The demo's algorithm and panel give way to the next sequence that the person brings. */
export const openLettersDemo = () =>
  goTo(
    { ...parseLink(LETTERS_DEMO), mode: state.value.mode },
    { choices: { algorithm: "default", isArranged: true } },
  );

/** The longest sequence that the panel shows. `src/view/letters/mod.rs` has the same limit. */
export const MOST_LETTERS = 64;

/** An inert stage would take the focus from the panel's text field, so it stays live while this is true. */
export const isTypingLetters = signal(false);
