// The part of an axis that is on screen. All plots on that axis share it.

import type { Span } from "../engine/types";
import { state, update } from "../state/address";
import { exactZoom, type ZoomKey } from "../state/zoom";
import { clamp } from "../ui/clamp";

export function zoomOf(key: ZoomKey, length: number): [from: number, to: number] {
  const zoom = state.value[key];
  const last = exactZoom.value;
  if (zoom && last?.key === key && last.zoom === zoom && last.to <= length) return [last.from, last.to];
  const [first = 1, end = length] = zoom?.split("-").map(Number) ?? [];
  const to = clamp(end, 1, length);
  return [clamp(first - 1, 0, to - 1), to];
}

export function setZoom(key: ZoomKey, length: number, from: number, to: number): void {
  const zoom = to - from >= length ? undefined : `${Math.round(from) + 1}-${Math.round(to)}`;
  exactZoom.value = { key, zoom, from, to };
  update({ [key]: zoom }, key);
}

/** Returns the `zoom` setting that shows a span with a margin on each side. */
export function zoomAround({ start, end }: Span, length: number): string {
  const room = Math.max(10, Math.round((end - start) / 2));
  return `${Math.max(0, start - room) + 1}-${Math.min(length, end + room)}`;
}
