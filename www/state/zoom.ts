import { signal } from "@preact/signals";

export type ZoomKey = "zoom" | "detail-zoom";

/** The link holds whole positions only. The fractional positions of a gesture are kept here. */
export const exactZoom = signal<{ key: ZoomKey; zoom?: string; from: number; to: number } | undefined>(
  undefined,
);
