// The text field in which the letters are edited.

import type { RefObject } from "preact";
import { useEffect, useState } from "preact/hooks";
import { state, update } from "../../state/address";
import { isTypingLetters, MOST_LETTERS } from "../../state/letters";
import { type State, viewOf } from "../../state/link";
import { isCustomModel } from "../../state/models";
import { NO_FOCUS, NO_PART } from "../../state/settings";
import { fromText, type Source } from "../../state/source";

export interface TypedLetters {
  /** This is undefined if the letters come from a file, because typing must not replace a file. */
  text?: string;
  /** This says why the text cannot become the sequence. */
  problem?: string;
  edit(text: string): void;
}

const lettersIn = (text: string) => text.replace(/\s/g, "").toUpperCase();

function problemWith(letters: string): string | undefined {
  const wrong = letters.match(/[^ACGT]/u)?.[0];
  if (wrong) return `“${wrong}” is not a letter of DNA. Use only A, C, G and T.`;
  if (letters === "") return "Type at least one letter: A, C, G or T.";
  if (letters.length > MOST_LETTERS)
    return `That is ${letters.length} letters, and this panel has room for ${MOST_LETTERS}.`;
  return undefined;
}

/** Returns the letters if they were typed or pasted, and no part of them has been selected. */
function typedLetters(current: State): string | undefined {
  const { source, record, region, shuffle } = current;
  if (source.text === undefined || (source.keys.file ?? record ?? region ?? shuffle) !== undefined)
    return undefined;
  const letters = lettersIn(source.text);
  return problemWith(letters) ? undefined : letters;
}

/** Only valid text becomes the sequence, because a failed run would remove the panel and its field. */
export function useTypedLetters(): TypedLetters {
  const [typed, setTyped] = useState<{ text: string; source: Source }>();
  const current = state.value;
  const letters = typedLetters(current);
  const text = letters !== undefined && typed?.source === current.source ? typed.text : letters;
  return {
    text,
    problem: text === undefined ? undefined : problemWith(lettersIn(text)),
    edit(next) {
      const edited = lettersIn(next);
      if (!problemWith(edited) && edited !== typedLetters(state.value))
        update({ source: fromText(edited), ...NO_FOCUS }, "typing");
      setTyped({ text: next, source: state.value.source });
    },
  };
}

function editCopy(letters: string): void {
  // If the reference is a record of the file that is being closed, it is closed too.
  const referenceRecord = state.value.reference && state.value["ref-record"];
  update({
    source: fromText(letters),
    annotations: undefined,
    "ref-record": referenceRecord,
    ...NO_PART,
    ...NO_FOCUS,
  });
}

interface Props {
  draft: TypedLetters;
  field: RefObject<HTMLInputElement | null>;
  /** These are the letters on screen, if they are DNA and can therefore be edited. */
  copyable?: string;
  onFocus(): void;
  onDone(): void;
}

export function Editor({ draft, field, copyable, onFocus, onDone }: Props) {
  const isEditable = draft.text !== undefined;
  // A field that is removed while it has the focus gets no blur event, so the flag is cleared here.
  useEffect(
    () => () => {
      isTypingLetters.value = false;
    },
    [isEditable],
  );
  // Editing works only in Explore. It is also off for a custom model, which rebuilds the stage at every run.
  if (viewOf(state.value) !== "explore" || isCustomModel(state.value)) return null;
  if (!isEditable) {
    return copyable === undefined ? null : (
      <button type="button" class="letters-copy" onClick={() => editCopy(copyable)}>
        Close the file and edit these letters
      </button>
    );
  }
  return (
    <label class="letters-editor">
      Your letters
      <input
        ref={field}
        type="text"
        value={draft.text}
        aria-invalid={draft.problem !== undefined}
        autocomplete="off"
        spellcheck={false}
        onInput={(event) => draft.edit(event.currentTarget.value)}
        onFocus={() => {
          isTypingLetters.value = true;
          onFocus();
        }}
        onBlur={() => {
          isTypingLetters.value = false;
        }}
        onKeyDown={(event) => {
          if (event.key !== "Enter" || draft.problem) return;
          event.currentTarget.blur();
          onDone();
        }}
      />
    </label>
  );
}
