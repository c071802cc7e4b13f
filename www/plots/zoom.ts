// The part of an axis that is on screen. Every plot on that axis shares it.

import { signal } from "@preact/signals";
import type { Span } from "../engine/types";
import { state, update } from "../state/address";
import { clamp } from "../ui/clamp";

type ZoomKey = "zoom" | "detail-zoom";

/** The link holds whole bases; a gesture in progress keeps its fractions here. */
const exact = signal<{ key: ZoomKey; zoom?: string; from: number; to: number } | undefined>(undefined);

export function zoomOf(key: ZoomKey, length: number): [from: number, to: number] {
  const [zoom, last] = [state.value[key], exact.value];
  if (zoom && last?.key === key && last.zoom === zoom && last.to <= length) return [last.from, last.to];
  const [first = 1, end = length] = zoom?.split("-").map(Number) ?? [];
  const to = clamp(end, 1, length);
  return [clamp(first - 1, 0, to - 1), to];
}

export function setZoom(key: ZoomKey, length: number, from: number, to: number): void {
  const zoom = to - from >= length ? undefined : `${Math.round(from) + 1}-${Math.round(to)}`;
  exact.value = { key, zoom, from, to };
  update({ [key]: zoom }, key);
}

/** The `zoom` setting that shows a span with some room around it. */
export function zoomAround({ start, end }: Span, length: number): string {
  const room = Math.max(10, Math.round((end - start) / 2));
  return `${Math.max(0, start - room) + 1}-${Math.min(length, end + room)}`;
}
