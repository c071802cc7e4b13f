import { clamp } from "./clamp";

const GAP = 6;

/**
 * Places a fixed element below its anchor, or above it if it does not fit, and keeps it inside the window.
 */
export function placeBeside(element: HTMLElement, anchor: Element): void {
  const at = anchor.getBoundingClientRect();
  const below = innerHeight - at.bottom - 2 * GAP;
  const above = at.top - 2 * GAP;
  element.style.maxHeight = `${Math.max(below, above)}px`;
  const { offsetWidth: width, offsetHeight: height } = element;
  element.style.left = `${clamp(at.left, GAP, document.documentElement.clientWidth - width - GAP)}px`;
  element.style.top = `${height <= below ? at.bottom + GAP : at.top - GAP - height}px`;
}
