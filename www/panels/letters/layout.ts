// The positions of the parts of the figure, in multiples of `unit`.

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
  /** The first letter starts here. The names of the rows are to its left, if there is room. */
  left: number;
  hasRowNames: boolean;
  /**
   * `cell` is the width of a letter. `x` returns the position of the boundary after some number of letters.
   */
  cell: number;
  x(position: number): number;
  fontSize: number;
  /** This band, above the letters, holds the motif, the reference and the arrows. */
  sources: Band;
  letters: Band;
  bits: Band;
  labels: Band;
  curve: Band;
}

/** Letters are never narrower than this. The figure scrolls sideways instead. */
const LEAST_CELL = 11;
const MOST_CELL = 52;
/** The dot at the start of the curve needs this much space. */
const LEAST_LEFT = 4;
const ROW_NAMES_WIDTH = 78;
const LEAST_WIDTH_FOR_ROW_NAMES = 600;
/** The margin on the right holds the curve's labels, and the bits that exceed the plain code. */
const MARGIN_SHARE = 1 / 6;
const LEAST_MARGIN = 58;
/** This is a generous estimate of a character's width, as a fraction of the font size. */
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

/** Returns the first of the wordings that fits in the width. */
export const fitting = (wordings: string[], width: number, fontSize: number) =>
  wordings.find((text) => textWidth(text, fontSize) <= width);
