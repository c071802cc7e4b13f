// The main jobs of the page in WebKit, the engine of Safari and of every browser on an iPhone.
// Each size is compared with the one that the same engine gives in Node.

import { readFileSync } from "node:fs";
import { Key } from "selenium-webdriver";
import { afterAll, beforeAll, expect, test } from "vitest";
import { serve } from "../../bin/server.mjs";
import { analyze } from "../../lib/library.js";
import { startWebKit } from "./browser.js";

let site;
let browser;

beforeAll(async () => {
  site = await serve({ port: 0 });
  browser = await startWebKit();
}, 120_000);

afterAll(async () => {
  await browser?.stop();
  site?.server.close().closeAllConnections();
});

const testId = (id) => `[data-testid=${id}]`;
const example = (id) => readFileSync(`examples/${id}.fa`, "utf8");

const expectText = (selector, text) =>
  expect.poll(() => browser.textOf(selector), { timeout: 60_000 }).toContain(text);

async function expectResult(fasta, options) {
  await expectText(testId("bits-per-base"), analyze(fasta, options).bits_per_base.toFixed(4));
  await expectText(testId("verdict"), "decodes exactly");
  expect(await browser.textOf("[role=alert]")).toBe("");
}

/** Runs in the page. A blank canvas has one colour. */
function countColours() {
  const canvas = document.querySelector("[data-panel=gain] canvas");
  const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
  return new Set(new Uint32Array(data.buffer)).size;
}

/** Runs in the page. WebDriver cannot drag a file in from outside, so this sends the same event. */
function dropFile(name, text) {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([text], name));
  document.querySelector("main").dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
}

test("the welcome shows a result, its curve and its dashes", async () => {
  await browser.open(site.address);
  await expectText(".welcome", "Compress DNA, and see why it compresses.");
  await expectResult(example("microsatellite"), { algorithm: "star" });
  await expectText(testId("dash"), "CTATCTAT");
  await expect.poll(() => browser.driver.executeScript(countColours)).toBeGreaterThan(10);
});

test.each(["fast", "default", "max"])("mix gives the same size at the level %s", async (level) => {
  await browser.open(`${site.address}#v=1&example=beta-globin&algo=mix&recipe=2&level=${level}`);
  await expectResult(example("beta-globin"), { algorithm: "mix", params: { level } });
});

test("a dropped file is compressed, and its repeats are listed", async () => {
  await browser.open(site.address);
  await browser.find(testId("verdict"));
  await browser.driver.executeScript(dropFile, "mine.fa", example("chloroplast"));
  await expectText(testId("facts"), "mine.fa");
  await expectResult(example("chloroplast"), { algorithm: "mix" });
  await expectText(testId("findings"), "2 copies of about 26,2");
});

test("an answer to a lesson is marked, and is still there after a reload", async () => {
  await browser.open(`${site.address}#v=1&lesson=zip&page=1`);
  await (await browser.find(testId("reply"))).sendKeys("25", Key.ENTER);
  await expectText(testId("mark"), "✓ Right: 25");
  await browser.driver.navigate().refresh();
  await expectText(testId("mark"), "✓ Right: 25");
});

test("a student's model runs in the interpreter, and its stream decodes", async () => {
  const code = readFileSync("examples/models/order.js", "utf8");
  const predictor = new Function(`${code}\nreturn { predict, learn };`);
  await browser.open(`${site.address}#v=1&example=alu&algo=own&code=${encodeURIComponent(code)}`);
  await (await browser.find(testId("run-model"))).click();
  await expectResult(example("alu"), { predictor });
});
