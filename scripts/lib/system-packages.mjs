// What the build and the tests need of the system, and how each kind of machine gets it.

import { onPath, run, stop } from "./shell.mjs";

/** @typedef {{ platform: string, isRoot: boolean, hasApt: boolean }} Machine */

/**
 * @typedef {object} Need
 * @property {string} what
 * @property {string[]} packages Debian's.
 * @property {(platform: string) => string} otherwise What to do without them.
 */

/** @type {Record<string, string>} */
const WAYS_TO_A_BROWSER = {
  darwin: "Install Google Chrome in /Applications (brew install --cask google-chrome)",
  win32: "Install Google Chrome for all users (winget install Google.Chrome)",
};

/** @type {Need} */
export const CHROMIUM = {
  what: "Chromium, for the browser tests",
  packages: ["chromium", "fonts-dejavu-core"],
  otherwise: (platform) =>
    `${WAYS_TO_A_BROWSER[platform] ?? "Put Chromium or Google Chrome on PATH"}, ` +
    "or set BPB_CHROMIUM to the program of a Chromium, Chrome or Edge that you have.",
};

/** @type {Need} */
export const FIREFOX = {
  what: "Firefox, for a few browser tests",
  packages: ["firefox-esr"],
  otherwise: () => "Put Firefox on PATH, or set BPB_FIREFOX to its program.",
};

/** @type {Need} */
export const HEADLESS_SHELL = {
  what: "Chromium's headless shell, which runs the browser tests faster",
  packages: ["chromium-headless-shell"],
  otherwise: () => "Put chromium-headless-shell on PATH.",
};

/** @type {Need} */
export const WEBKIT = {
  what: "WebKit's driver and a virtual screen, for the WebKit tests",
  packages: ["webkit2gtk-driver", "xvfb", "xauth", "fonts-dejavu-core"],
  otherwise: () => "These tests run only on Linux, with WebKitWebDriver and xvfb-run on PATH.",
};

/** @type {Need} */
export const STRAINS = {
  what: "real strains of E. coli, for one browser test",
  packages: ["ragout-examples"],
  otherwise: () => "Set BPB_RAGOUT to the folder of Ragout's examples.",
};

/** @type {Need} */
export const WASM_COMPILER = {
  what: "a Rust compiler for WebAssembly, as rustup could not add the target",
  packages: ["rustc-web", "cargo-web", "rust-web-src", "lld-22"],
  otherwise: () => "Install Rust with rustup, and run: rustup target add wasm32-unknown-unknown",
};

/** @returns {Machine} */
export const thisMachine = () => ({
  platform: process.platform,
  isRoot: process.getuid?.() === 0,
  hasApt: Boolean(onPath("apt-get")),
});

/** Fink and Cygwin have an apt-get too, without Debian's packages. @param {Machine} machine */
const isLikeDebian = ({ platform, hasApt }) => platform === "linux" && hasApt;

/** @param {Machine} machine */
export const canInstall = (machine) => isLikeDebian(machine) && machine.isRoot;

/** @param {Need} need */
const aptArguments = ({ packages }) => ["install", "-y", "--no-install-recommends", ...packages];

/**
 * What to tell a person who has to install it.
 * @param {Need} need
 * @param {Machine} machine
 */
export function advice(need, machine) {
  const general = `Missing: ${need.what}.\n${need.otherwise(machine.platform)}`;
  if (!isLikeDebian(machine)) return general;
  const command = `${machine.isRoot ? "" : "sudo "}apt-get ${aptArguments(need).join(" ")}`;
  return `${general}\nOn Debian, this does too:\n\n  ${command}\n`;
}

/**
 * Installs it as root on Debian. Anyone else is told what to do.
 * @param {Need} need
 */
export function install(need) {
  const machine = thisMachine();
  if (!canInstall(machine)) stop(advice(need, machine));
  console.error(`Installing ${need.what}: ${need.packages.join(", ")}`);
  run("apt-get", ["update"]);
  run("apt-get", aptArguments(need), { DEBIAN_FRONTEND: "noninteractive" });
}
