// Makes the pictures of the manual from the built page. Names on the command line choose some of them.

import { writeFileSync } from "node:fs";
import { extname, join } from "node:path";
import { chromium, expect } from "@playwright/test";
import { serve } from "../../bin/server.mjs";
import { findChromium, QUIET } from "../lib/browsers.mjs";
import { root } from "../lib/shell.mjs";
import { EXAMPLES } from "./examples.mjs";

/** This is the port of `npm start`, so that a link in a picture looks like the reader's. */
const PORT = 4173;
const TIMEOUT_MS = 120_000;
const WEBP_QUALITY = 80;

/** @param {import("@playwright/test").Page} page */
async function waitUntilStill(page) {
  await expect(page.locator("progress")).toHaveCount(0, { timeout: TIMEOUT_MS });
  await expect(page.locator("#app")).not.toContainText(/measuring…|decoding to check/, {
    timeout: TIMEOUT_MS,
  });
  await page.mouse.move(0, 0);
  /** @type {Buffer} */
  let last = Buffer.of();
  const isStill = async () => {
    const before = last;
    last = await page.screenshot();
    return last.equals(before);
  };
  await expect.poll(isStill, { intervals: [500], timeout: TIMEOUT_MS }).toBe(true);
}

/**
 * Playwright cannot write WebP, which keeps the single file small. So this asks Chromium directly.
 * @param {import("@playwright/test").Page} page
 * @param {string} file
 */
async function save(page, file) {
  const chrome = await page.context().newCDPSession(page);
  const format = extname(file) === ".webp" ? "webp" : "png";
  const { data } = await chrome.send("Page.captureScreenshot", { format, quality: WEBP_QUALITY });
  writeFileSync(join(root, "docs", file), Buffer.from(data, "base64"));
}

const names = process.argv.slice(2);
const chosen = EXAMPLES.filter(({ file }) => names.length === 0 || names.some((name) => file.includes(name)));
const { server, address } = await serve({ port: PORT });
const browser = await chromium.launch({ executablePath: findChromium(), args: QUIET });
try {
  for (const { file, link = "", act, shows } of chosen) {
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, serviceWorkers: "block" });
    page.setDefaultTimeout(TIMEOUT_MS);
    await page.goto(address + link);
    await page.locator(".panel").first().waitFor();
    await act?.(page);
    for (const text of shows) await expect(page.locator("#app")).toContainText(text, { timeout: TIMEOUT_MS });
    await waitUntilStill(page);
    await save(page, file);
    await page.close();
    console.log(`docs/${file}`);
  }
} finally {
  await browser.close();
  server.close();
}
