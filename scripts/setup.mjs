// Installs what is missing: the npm packages and, with --tests, what the tests need besides.

import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { findChromium, findFirefox } from "./lib/browsers.mjs";
import { installPackages, onPath, root, run } from "./lib/shell.mjs";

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

if (process.argv.includes("--tests") && !findChromium()) {
  installPackages(["chromium", "fonts-dejavu-core"], "Chromium, for the browser tests (or set BPB_CHROMIUM)");
}

// Elsewhere the one test that needs Firefox is reported as skipped.
if (process.argv.includes("--tests") && !findFirefox() && process.getuid?.() === 0 && onPath("apt-get")) {
  installPackages(["firefox-esr"], "Firefox, for one browser test");
}
