// The welcome tells a newcomer what the page does, where to put a sequence, and two ways to learn more.

import { useState } from "preact/hooks";
import { showWelcome, state, welcomeSource } from "../state/address";
import { cancelArrival } from "../state/arrival";
import { receiveFiles, receiveText } from "../state/intake";
import { openLettersDemo } from "../state/letters";
import { viewOf } from "../state/link";
import type { Source } from "../state/source";
import { chooseView } from "../state/views";
import { FileButton } from "../ui/field";

function keepWelcome(source: Source) {
  welcomeSource.value = source;
}

/** The welcome stays while the user types. After a paste it closes, to make room for the result. */
function DropZone() {
  const [text, setText] = useState(state.value.source.text ?? "");
  const receive = (value: string, isPasted: boolean) => {
    setText(value);
    if (value.trim() === "") {
      cancelArrival();
      showWelcome();
    } else receiveText(value, isPasted ? {} : { isTyped: true, onChosen: keepWelcome });
  };
  return (
    <div class="drop-zone">
      <textarea
        aria-label="Your own sequence"
        placeholder="Drop or paste your DNA here. It stays on your device."
        rows={2}
        spellcheck={false}
        autocomplete="off"
        value={text}
        onInput={(event) => receive(event.currentTarget.value, event.inputType === "insertFromPaste")}
      />
      <FileButton label="Choose files…" multiple onFiles={receiveFiles} />
    </div>
  );
}

export function Welcome() {
  const { source, lesson, mode, pins } = state.value;
  if (source !== welcomeSource.value || lesson || mode || pins || viewOf(state.value) !== "explore")
    return null;
  return (
    <div class="welcome">
      <div>
        <p>
          <b>Compress DNA, and see why it compresses.</b>
        </p>
        <p class="toolbar">
          <button type="button" class="primary" onClick={openLettersDemo}>
            <span aria-hidden="true">▶</span> See letters become bits
          </button>
          <button type="button" class="link" onClick={() => chooseView("lessons")}>
            Take a lesson
          </button>
        </p>
      </div>
      <DropZone />
    </div>
  );
}
