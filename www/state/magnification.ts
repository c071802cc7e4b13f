// Magnifies the whole page in a large window, by changing the root font size.

import { effect, signal } from "@preact/signals";
import { state } from "./address";

/**
 * This is the number of CSS pixels in a sixteenth of a rem. Plots are drawn in this unit, so they grow with
 * the font.
 */
export const unit = signal(1);

const windowSize = signal([innerWidth, innerHeight] as const);
addEventListener("resize", () => {
  windowSize.value = [innerWidth, innerHeight];
});

/**
 * The font is sized for a window of this size. A larger window magnifies it, and a presentation does so
 * sooner.
 */
const ROOM = { present: [880, 480], other: [1600, 900] } as const;
const MOST_MAGNIFIED = 3;

effect(() => {
  const [width, height] = windowSize.value;
  const root = document.documentElement;
  const [wide, high] = ROOM[state.value.mode === "present" ? "present" : "other"];
  const magnification = Math.max(1, Math.min(width / wide, height / high, MOST_MAGNIFIED));
  const size = `${Math.round(100 * magnification)}%`;
  if (root.style.fontSize === size) return;
  root.style.fontSize = size;
  unit.value = Number.parseFloat(getComputedStyle(root).fontSize) / 16;
});
