// A browser in which WebAssembly may have only 32 MiB, so that a large model really runs out of memory.

import { findTestBrowser, QUIET } from "../../scripts/lib/browsers.mjs";
import {
  button,
  choose,
  chooseAlgorithm,
  expect,
  expectDrawn,
  randomDna,
  ratio,
  settled,
  test,
} from "./support.js";

test.use({
  launchOptions: {
    executablePath: findTestBrowser(),
    args: [...QUIET, "--js-flags=--wasm-max-mem-pages=512"],
  },
});

const SEQUENCE = randomDna(1_000_000);

test("in Compare, the algorithms after one that runs out of memory still run", async ({ page }) => {
  // With one worker, every later algorithm would inherit the crashed one.
  await page.addInitScript(() => Object.defineProperty(navigator, "hardwareConcurrency", { value: 1 }));
  await page.goto("./#v=1&seq=ACGT&view=compare&algos=ctw,arith,twobit&algo=ctw&depth=16");
  await choose(page, "long.fa", SEQUENCE);
  await expect(page.getByTestId("compared")).toContainText("(1,000,000 bases): 2 algorithms ran");
  await expect(page.getByRole("row", { name: /^Context tree/ })).toContainText("ran out of memory");
  await expect(page.getByRole("row", { name: /^Two bits/ })).toContainText("2.0000");
  await expectDrawn(page.getByRole("img", { name: /^Gain curves/ }));
});

test("a run that runs out of memory says so, and the next one works", async ({ page }) => {
  await page.goto("./#v=1&seq=ACGT&algo=ctw&depth=16");
  await choose(page, "long.fa", SEQUENCE);
  await expect(page.getByRole("alert")).toContainText("ran out of memory");
  await chooseAlgorithm(page, "twobit");
  await expect(ratio(page)).toContainText("2.0000");
});

test("a worker that dies after its result takes the result with it", async ({ page }) => {
  await page.goto("./#v=1&example=lambda&algo=arith");
  await settled(page);
  for (const worker of page.workers())
    await worker.evaluate(() => {
      Float64Array.prototype.slice = () => {
        throw new RangeError("Array buffer allocation failed");
      };
    });
  await button(page, "Zoom in").first().click();
  await expect(page.getByRole("alert")).toContainText("ran out of memory");
  await expect(ratio(page)).toHaveCount(0);
  await expect(button(page, "Run again")).toBeVisible();
});
