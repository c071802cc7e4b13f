// Divides the window among the panels. Those that fit fill it exactly, and the rest go below it.

import type { Room } from "../panels/panel";

/** In a narrower window, legends wrap and panels need more height. */
export const NARROW = 640;
/** From this width, two panels may be placed side by side. */
const TWO_COLUMNS = 820;
/** A panel gets at least this height in a small window, and the stage then scrolls. */
const FLOOR = 130;
/** A panel below the window gets this multiple of its least height, if it can grow. */
const BELOW = 1.3;

export interface Row {
  /** These are the indices of one panel, or of two panels side by side. */
  panels: number[];
  height: number;
  /** This is the height that the row has in addition to its least height. */
  spare: number;
  isInView: boolean;
}

function paired(rooms: Room[], width: number): number[][] {
  const rows: number[][] = [];
  for (const [index, { isHalf }] of rooms.entries()) {
    const last = rows.at(-1);
    if (width >= TWO_COLUMNS && isHalf && last?.length === 1 && rooms[index - 1]?.isHalf) last.push(index);
    else rows.push([index]);
  }
  return rows;
}

export function share(rooms: Room[], width: number, height: number): Row[] {
  const rows = paired(rooms, width).map((panels) => {
    const most = (key: "least" | "grow") => Math.max(...panels.map((index) => rooms[index]?.[key] ?? 0));
    return { panels, least: Math.min(most("least"), Math.max(height, FLOOR)), grow: most("grow") };
  });
  let count = 0;
  let used = 0;
  for (const { least } of rows) {
    if (count > 0 && used + least > height) break;
    count++;
    used += least;
  }
  const shares = rows.slice(0, count).reduce((sum, { grow }) => sum + grow, 0);
  const left = Math.max(0, height - used);
  return rows.map(({ panels, least, grow }, index) => {
    const isInView = index < count;
    const part = shares > 0 ? grow / shares : 1 / count;
    const spare = isInView
      ? left * part
      : grow > 0
        ? Math.min(least * BELOW, Math.max(height, least)) - least
        : 0;
    return { panels, height: least + spare, spare, isInView };
  });
}
