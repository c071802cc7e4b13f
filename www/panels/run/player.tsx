// The buttons and keys that step through a process, or play it.

import type { ComponentChildren } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { state, update } from "../../state/address";
import { useKeys } from "../../ui/keys";

/** This is the time between two steps at a speed of 1. */
const PLAY_MS = 450;
const SPEEDS = ["0.5", "1", "2", "5", "20"];

interface Props {
  /** Each of these is undefined if there is no step in that direction. */
  onBack?(): void;
  onForward?(): void;
  onClose(): void;
  children?: ComponentChildren;
}

export function Player(props: Props) {
  const { onBack, onForward, onClose, children } = props;
  const [playing, setPlaying] = useState(false);
  const { mode, lesson, speed = "1" } = state.value;
  const latest = useRef(props);
  latest.current = props;

  useEffect(() => {
    if (!playing) return;
    const timer = setInterval(
      () => (latest.current.onForward ?? (() => setPlaying(false)))(),
      PLAY_MS / Number(speed),
    );
    return () => clearInterval(timer);
  }, [playing, speed]);

  // A presenter's remote also steps, unless it is needed for turning the pages of a lesson.
  const clicker = mode === "present" && !lesson && { PageUp: onBack, PageDown: onForward };
  useKeys({ ArrowLeft: onBack, ArrowRight: onForward, ...clicker });

  return (
    <div class="toolbar">
      <span class="buttons">
        <button type="button" aria-disabled={!onBack} onClick={onBack}>
          ← Back
        </button>
        <button type="button" class="primary" aria-disabled={!onForward} onClick={onForward}>
          Step →
        </button>
        <button type="button" aria-pressed={playing} onClick={() => setPlaying(!playing)}>
          {playing ? "Pause" : "Play"}
        </button>
      </span>
      <select
        aria-label="Speed"
        class="control"
        value={speed}
        onChange={(event) => update({ speed: event.currentTarget.value })}
      >
        {SPEEDS.map((times) => (
          <option key={times} value={times}>
            {times}×
          </option>
        ))}
      </select>
      {children}
      <span class="spacer" />
      <button type="button" class="quiet closer" aria-label="Stop stepping" onClick={onClose}>
        ✕
      </button>
    </div>
  );
}
