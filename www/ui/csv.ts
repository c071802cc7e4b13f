export type Cell = string | number | undefined;

/** A spreadsheet runs text that starts like a formula, unless an apostrophe comes first. */
function escaped(cell: Cell): string {
  if (typeof cell !== "string") return String(cell ?? "");
  const text = /^\s*[=+\-@]|^[\t\r]/.test(cell) ? `'${cell}` : cell;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export const toCsv = (rows: Cell[][]) => rows.map((row) => `${row.map(escaped).join(",")}\r\n`).join("");
