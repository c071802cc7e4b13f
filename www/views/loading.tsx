// Shows the page's frame and a progress bar while the engine downloads.

import type { ReadonlySignal } from "@preact/signals";
import { useState } from "preact/hooks";
import { type Receivers, useDropAndPaste } from "../ui/drop";

/** The build fills in the size of the engine's file. */
declare const ENGINE_BYTES: number;

interface Props extends Receivers {
  arrivedBytes: ReadonlySignal<number>;
}

export function Loading({ arrivedBytes, onFiles, onText }: Props) {
  const [hasInput, setHasInput] = useState(false);
  useDropAndPaste({
    onFiles(files) {
      setHasInput(true);
      onFiles(files);
    },
    onText(text) {
      setHasInput(true);
      onText(text);
    },
  });
  const share = Math.min(1, arrivedBytes.value / ENGINE_BYTES);
  return (
    <div class="page">
      <header>
        <h1>Bits per Base</h1>
      </header>
      <main class="loading">
        <h2>Compress DNA, and see why it compresses.</h2>
        <progress value={share} aria-label="Loading the engine" />
        <p class="muted">Loading the engine: {Math.floor(100 * share)}%</p>
        {hasInput && <p role="status">Your sequence will open as soon as the engine is ready.</p>}
      </main>
    </div>
  );
}
