// Writing measured tables into the docs.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root, stop } from "./shell.mjs";

/** @param {(string | number)[][]} rows the titles first */
export function markdown([titles = [], ...rows]) {
  return [titles, titles.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`).join("\n");
}

/**
 * Replaces what stands between `<!-- name -->` and `<!-- /name -->` in a page of the docs.
 * @param {string} page
 * @param {string} name
 * @param {string} text
 */
export function writeSection(page, name, text) {
  const path = join(root, "docs", page);
  const [before, , after] = readFileSync(path, "utf8").split(new RegExp(`<!-- /?${name} -->`));
  if (after === undefined) stop(`docs/${page} has no section ${name}.`);
  writeFileSync(path, `${before}<!-- ${name} -->\n${text}\n<!-- /${name} -->${after}`);
}
