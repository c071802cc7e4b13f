// Installs what is missing: the npm packages and, with --tests, what the tests need besides.

import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import { findChromium, findFirefox } from "./lib/browsers.mjs";
import { installPackages, onPath, root, run } from "./lib/shell.mjs";

const [lock, installed] = ["package-lock.json", "node_modules/.package-lock.json"].map((file) =>
  join(root, file),
);
const changedAt = (file = "") => (existsSync(file) ? statSync(file).mtimeMs : 0);
if (changedAt(installed) < changedAt(lock)) {
  console.error("Installing the npm packages");
  run("npm", ["ci", "--ignore-scripts", "--include=dev"]);
}

if (process.argv.includes("--tests") && !findChromium()) {
  installPackages(["chromium", "fonts-dejavu-core"], "Chromium, for the browser tests (or set BPB_CHROMIUM)");
}

// Elsewhere the one test that needs Firefox is reported as skipped.
if (process.argv.includes("--tests") && !findFirefox() && process.getuid?.() === 0 && onPath("apt-get")) {
  installPackages(["firefox-esr"], "Firefox, for one browser test");
}
