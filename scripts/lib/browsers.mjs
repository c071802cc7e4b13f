// Where the browsers for tests and benchmarks are.

import { existsSync } from "node:fs";
import { onPath } from "./shell.mjs";

const USUAL_PLACES = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
];

export function findChromium() {
  return (
    process.env.BPB_CHROMIUM ??
    onPath("chromium", "chromium-browser", "google-chrome") ??
    USUAL_PLACES.find(existsSync)
  );
}

/** The headless shell is Chromium without its windows. It runs the tests in little more than half the time. */
export const findTestBrowser = () =>
  process.env.BPB_CHROMIUM ?? onPath("chromium-headless-shell") ?? findChromium();

export const findFirefox = () => process.env.BPB_FIREFOX ?? onPath("firefox-esr", "firefox");

/** Keeps Chromium from calling home, so that every request seen is the page's. */
export const QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"];
