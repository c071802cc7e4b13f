// Where the parts of the figure lie, in the page's unit.

import { clamp } from "../../ui/clamp";
import type { Size } from "../../ui/size";

/** A horizontal band of the figure. */
export interface Band {
  top: number;
  height: number;
  middle: number;
  bottom: number;
}

export interface Layout extends Size {
  /** Where the first letter starts. The names of the rows stand before it, if there is room. */
  left: number;
  hasRowNames: boolean;
  /** The width of a letter, and the place of the boundary after some number of letters. */
  cell: number;
  x(position: number): number;
  fontSize: number;
  /** The motif, the reference and the arrows lie above the letters. */
  sources: Band;
  letters: Band;
  bits: Band;
  labels: Band;
  curve: Band;
}

/** Letters are never narrower than the first of these. The figure scrolls sideways instead. */
const LEAST_CELL = 11;
const MOST_CELL = 52;
/** The dot at the start of the curve needs this much. */
const LEAST_LEFT = 4;
const ROW_NAMES_WIDTH = 78;
const LEAST_WIDTH_FOR_ROW_NAMES = 600;
/** The margin on the right holds the curve's labels, and the bits that exceed the plain code. */
const MARGIN_SHARE = 1 / 6;
const LEAST_MARGIN = 58;
/** The width of a character of a label, as a share of its font size. It errs on the wide side. */
const CHARACTER_WIDTH = 0.58;

const band = (top: number, height: number): Band => ({
  top,
  height,
  middle: top + height / 2,
  bottom: top + height,
});

export function layoutOf(room: Size, letterCount: number): Layout {
  const { height } = room;
  const hasRowNames = room.width >= LEAST_WIDTH_FOR_ROW_NAMES;
  const left = hasRowNames ? ROW_NAMES_WIDTH : LEAST_LEFT;
  const free = room.width - left;
  const cell = clamp(
    (free - Math.max(LEAST_MARGIN, free * MARGIN_SHARE)) / letterCount,
    LEAST_CELL,
    MOST_CELL,
  );
  const fontSize = hasRowNames ? clamp(height / 26, 12, 14) : 11;

  const sources = band(0, clamp(0.19 * height, 30, 90));
  const letters = band(sources.bottom, clamp(Math.min(0.15 * height, 1.4 * cell), 22, 60));
  const bits = band(letters.bottom + clamp(0.1 * height, 16, 48), clamp(0.7 * letters.height, 18, 36));
  const labels = band(bits.bottom, fontSize + 8);
  return {
    width: Math.max(room.width, Math.floor(left + cell * letterCount + LEAST_MARGIN)),
    height,
    left,
    hasRowNames,
    cell,
    x: (position) => left + cell * position,
    fontSize,
    sources,
    letters,
    bits,
    labels,
    curve: band(labels.bottom + 10, Math.max(20, height - labels.bottom - 20)),
  };
}

export const textWidth = (text: string, fontSize: number) => text.length * fontSize * CHARACTER_WIDTH;

/** The first of some wordings that fits a width. */
export const fitting = (wordings: string[], width: number, fontSize: number) =>
  wordings.find((text) => textWidth(text, fontSize) <= width);
