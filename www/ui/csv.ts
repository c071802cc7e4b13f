import { startsLikeFormula } from "../engine/wasm/bitsperbase";

export type Cell = string | number | undefined;

function escaped(cell: Cell): string {
  if (typeof cell !== "string") return String(cell ?? "");
  const text = startsLikeFormula(cell) ? `'${cell}` : cell;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export const toCsv = (rows: Cell[][]) => rows.map((row) => `${row.map(escaped).join(",")}\r\n`).join("");
