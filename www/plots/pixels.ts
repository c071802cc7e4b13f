// Helpers for the arrays in which the engine returns one value for each pixel of the axis.

import type { Viewport } from "../engine/types";
import type { Figures } from "../ui/table";

/** Returns the position of the base at the middle of a pixel, counted from 1. */
const baseAtPixel = ({ from, to, pixels }: Viewport, pixel: number) =>
  Math.floor(from + ((pixel + 0.5) / pixels) * (to - from)) + 1;

/** Returns a plot's values as a table, with one column for each title and one row for each pixel. */
export function pixelFigures(viewport: Viewport, titles: string[], rows: Float32Array[]): Figures {
  const cells = Array.from({ length: viewport.pixels }, (_, pixel) => [
    baseAtPixel(viewport, pixel),
    ...rows.map((row) => (Number.isNaN(row[pixel]) ? undefined : row[pixel])),
  ]);
  return [["Base", ...titles], cells.filter((row, index) => row[0] !== cells[index - 1]?.[0])];
}

/** Returns one row of pixels from an array in which the engine has concatenated several rows. */
export const pixelRow = (rows: Float32Array, row: number, { pixels }: Viewport) =>
  rows.subarray(row * pixels, (row + 1) * pixels);

/** Returns the runs of pixels that are more than half covered. */
export function covered(shares: Float32Array): [start: number, end: number][] {
  const runs: [number, number][] = [];
  for (let start = 0, end = 1; start < shares.length; start = end++) {
    if ((shares[start] ?? 0) <= 0.5) continue;
    while ((shares[end] ?? 0) > 0.5) end++;
    runs.push([start, end]);
  }
  return runs;
}
