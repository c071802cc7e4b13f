// Draws amino acids on the bar of their gene.

import type { Residue } from "../engine/types";
import { colour } from "../ui/colour";
import { fontOf, type Pen } from "./pen";

/** Every second codon is shaded, so that a letter can be matched with its three bases. */
export function drawResidues(
  pen: Pen,
  residues: Residue[],
  x: (base: number) => number,
  top: number,
  height: number,
): void {
  pen.save();
  pen.textAlign = "center";
  pen.font = fontOf(11, 600);
  pen.fillStyle = colour("ink");
  for (const { bases, letter, number } of residues) {
    const left = x(bases.start);
    const width = x(bases.end) - left;
    pen.globalAlpha = number % 2 === 0 ? 0.12 : 0;
    pen.fillRect(left, top, width, height);
    pen.globalAlpha = 1;
    if (width >= 6) pen.fillText(letter, left + width / 2, top + height / 2 + 1);
  }
  pen.restore();
}
