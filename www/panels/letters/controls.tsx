// The buttons and keys that play the steps.

import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { state } from "../../state/address";
import { useKeys } from "../../ui/keys";
import type { Playback } from "./playback";

interface Props {
  playback: Playback;
  /**
   * If this is true, the keys work wherever the focus is. Otherwise they work only while these buttons have
   * it.
   */
  takesKeys: boolean;
  children: ComponentChildren;
}

export function Controls({ playback, takesKeys, children }: Props) {
  const { index, lastIndex, isPlaying } = playback;
  const { mode, lesson } = state.value;
  const [hasFocus, setHasFocus] = useState(false);
  const back = index > 0 ? () => playback.show(index - 1) : undefined;
  const forward = index < lastIndex ? () => playback.show(index + 1) : undefined;

  // A presenter's remote also steps, unless it is needed for turning the pages of a lesson.
  const clicker = mode === "present" && !lesson && { PageUp: back, PageDown: forward };
  useKeys(takesKeys || hasFocus ? { ArrowLeft: back, ArrowRight: forward, ...clicker } : {});

  return (
    <div class="toolbar letters-controls">
      <span class="buttons" onFocusIn={() => setHasFocus(true)} onFocusOut={() => setHasFocus(false)}>
        <button
          type="button"
          class="primary letters-play"
          onClick={isPlaying ? playback.pause : playback.play}
        >
          {isPlaying ? "Pause" : "Play"}
        </button>
        <button type="button" aria-disabled={!back} onClick={back}>
          ← Back
        </button>
        <button type="button" aria-disabled={!forward} onClick={forward}>
          Step →
        </button>
        <button type="button" onClick={playback.replay}>
          Replay
        </button>
      </span>
      <input
        type="range"
        class="control"
        aria-label="Step"
        min={1}
        max={lastIndex + 1}
        value={index + 1}
        onInput={(event) => playback.show(event.currentTarget.valueAsNumber - 1)}
      />
      <span class="muted letters-position" data-testid="letters-step">
        {index + 1} of {lastIndex + 1}
      </span>
      {children}
    </div>
  );
}
