// Writes the licence notices of all the code that the page ships. The build saves them as a file of the
// site, and as the module `virtual:licenses`, so that the single file has them too.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../lib/shell.mjs";
import { crateNotices } from "./crates.mjs";
import { npmNotices, shippedPackages } from "./npm.mjs";

const MODULE = "virtual:licenses";
const FILE = "licenses.txt";
const RULE = `\n\n${"-".repeat(30)}\n\n`;

/** This matches the innermost package in the path of a bundled module. */
const PACKAGE_IN_PATH = /.*node_modules\/((?:@[^/]+\/)?[^/]+)/;

function allNotices() {
  /** @type {Map<string, string[]>} */
  const namesByText = new Map();
  for (const { name, license, text } of [...npmNotices(), ...crateNotices()])
    namesByText.set(text, [...(namesByText.get(text) ?? []), `${name} (${license})`]);
  const ours = readFileSync(join(root, "LICENSE"), "utf8").trim();
  return [
    `Bits per Base\n\n${ours}\n\nThe page also contains the software below, under the licences shown.`,
    ...[...namesByText].map(([text, names]) => `${names.join("\n")}\n\n${text}`),
  ].join(RULE);
}

/** @returns {import("vite").Plugin} */
export function licenses() {
  /** @type {string | undefined} */
  let text;
  return {
    name: "licenses",
    resolveId: (id) => (id === MODULE ? `\0${MODULE}` : undefined),
    load(id) {
      if (id !== `\0${MODULE}`) return undefined;
      text ??= allNotices();
      return `export default ${JSON.stringify(text)};`;
    },
    generateBundle() {
      text ??= allNotices();
      // The byte order mark tells a browser that the file is UTF-8, whatever the host says.
      this.emitFile({ type: "asset", fileName: FILE, source: `\ufeff${text}\n` });
    },
  };
}

/**
 * Stops the build if a bundle contains a package that has no notice.
 * @returns {import("vite").Plugin}
 */
export const checkLicenses = () => ({
  name: "check-licenses",
  generateBundle(_, bundle) {
    const listed = shippedPackages();
    const modules = Object.values(bundle).flatMap((file) => (file.type === "chunk" ? file.moduleIds : []));
    for (const id of modules) {
      const name = PACKAGE_IN_PATH.exec(id.replace(root.replaceAll("\\", "/"), ""))?.[1];
      if (name && !listed.includes(name)) this.error(`The page ships ${name} without its licence notice.`);
    }
  },
});
