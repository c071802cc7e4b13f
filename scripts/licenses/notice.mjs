// Reads the licence notice of one package from its folder.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/**
 * @typedef {object} Notice
 * @property {string} name The package's name and version.
 * @property {string} license An SPDX expression, such as "MIT OR Apache-2.0".
 * @property {string} text
 */

const LICENSE_FILE = /^(licen[cs]e|copying|copyright|notice|unlicense)/i;

/** If a package offers MIT as one of several choices, we take MIT and leave out the other texts. */
const OTHER_CHOICE = /apache|zlib|unlicense|0bsd/i;

/**
 * @param {string} folder
 * @param {string} name
 * @param {string} license
 * @returns {Notice}
 */
export function noticeIn(folder, name, license) {
  const all = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && LICENSE_FILE.test(entry.name))
    .map((entry) => entry.name)
    .sort();
  if (all.length === 0) throw new Error(`${name} has no licence file, so its notice cannot be shipped.`);
  const takesMit = !license.includes(" AND ") && all.some((file) => /mit/i.test(file));
  const files = takesMit ? all.filter((file) => !OTHER_CHOICE.test(file)) : all;
  const texts = files.map((file) => readFileSync(join(folder, file), "utf8").replaceAll("\r", "").trim());
  return { name, license, text: texts.join("\n\n") };
}
