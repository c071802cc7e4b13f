// The buttons and keys that step through something, or play it.

import type { ComponentChildren } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";

const PLAY_MS = 450;

interface Props {
  /** Each is undefined where there is no step that way. */
  onBack?(): void;
  onForward?(): void;
  onClose(): void;
  children?: ComponentChildren;
}

export function Player(props: Props) {
  const { onBack, onForward, onClose, children } = props;
  const [playing, setPlaying] = useState(false);
  const latest = useRef(props);
  latest.current = props;

  useEffect(() => {
    if (!playing) return;
    const timer = setInterval(() => (latest.current.onForward ?? (() => setPlaying(false)))(), PLAY_MS);
    return () => clearInterval(timer);
  }, [playing]);

  useEffect(() => {
    const onKey = (event: KeyboardEvent) => {
      const isTaken =
        event.defaultPrevented ||
        event.altKey ||
        (event.target as Element).matches("input, textarea, select");
      if (isTaken || (event.key !== "ArrowLeft" && event.key !== "ArrowRight")) return;
      event.preventDefault();
      latest.current[event.key === "ArrowLeft" ? "onBack" : "onForward"]?.();
    };
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  }, []);

  return (
    <div class="toolbar">
      <span class="joined">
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
      {children}
      <span class="spacer" />
      <button type="button" onClick={onClose}>
        Stop stepping
      </button>
    </div>
  );
}
