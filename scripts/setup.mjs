// Installs what is missing: the npm packages, with --compiler one for WebAssembly, and with --browsers
// those of the tests. Only the flags install system packages. `prepare` gives neither, because it
// also runs when another project installs this one.

import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { findChromium, findFirefox } from "./lib/browsers.mjs";
import { RAGOUT } from "./lib/ragout.mjs";
import { onPath, root, run } from "./lib/shell.mjs";
import {
  CHROMIUM,
  canInstall,
  FIREFOX,
  HEADLESS_SHELL,
  install,
  STRAINS,
  thisMachine,
  WASM_COMPILER,
} from "./lib/system-packages.mjs";
import { findWasmToolchain } from "./lib/toolchain.mjs";

/**
 * @param {string} file
 * @returns {Record<string, { version: string, optional?: boolean }>}
 */
const packagesIn = (file) =>
  existsSync(join(root, file)) ? JSON.parse(readFileSync(join(root, file), "utf8")).packages : {};

const installed = packagesIn("node_modules/.package-lock.json");
const wanted = Object.entries(packagesIn("package-lock.json")).filter(
  ([path, { optional }]) => path && !optional,
);
if (wanted.some(([path, { version }]) => installed[path]?.version !== version)) {
  console.error("Installing the npm packages");
  run("npm", ["ci", "--ignore-scripts", "--include=dev", "--no-dry-run", "--no-global"]);
}

if (process.argv.includes("--compiler") && !findWasmToolchain()) install(WASM_COMPILER);

if (process.argv.includes("--browsers")) {
  if (!findChromium()) install(CHROMIUM);
  if (!onPath("chromium-headless-shell") && canInstall(thisMachine())) install(HEADLESS_SHELL);
  // Elsewhere the tests that need Firefox are reported as skipped.
  if (!findFirefox() && canInstall(thisMachine())) install(FIREFOX);
  if (process.env.BPB_DATA && !existsSync(RAGOUT) && canInstall(thisMachine())) install(STRAINS);
}
