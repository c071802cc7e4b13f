import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "@playwright/test";
import { freshPage, test } from "./fixtures.js";

export { settled } from "./settled.js";
export { expect, freshPage, test };

/** The address of the single-file page on disk. */
export const SINGLE_FILE = pathToFileURL(resolve("dist/bits-per-base.html")).href;

export const example = (id) => readFileSync(`examples/${id}.fa`);

/** Runs the native command that the Rust tests built. */
export const bpb = (args, input) =>
  execFileSync("target/debug/bpb", args, { input, maxBuffer: 1 << 28, stdio: "pipe" });

export const bpbJson = (args, input) => JSON.parse(bpb([...args, "--json"], input));

export const ratio = (page) => page.getByTestId("bits-per-base");

export function randomDna(length, seed = 1) {
  let state = seed;
  const bases = Buffer.alloc(length);
  for (let index = 0; index < length; index++) {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    bases[index] = "ACGT".charCodeAt(state >>> 30);
  }
  return bases;
}

export const lettersOf = (fasta) => String(fasta).replace(/^>.*$/gm, "").replace(/\s/g, "").toUpperCase();

/** A copy of `bases` in which one base in `every` is changed. */
export function substituted(bases, every) {
  const other = (base) => (base === 65 ? 67 : 65);
  return Buffer.from(bases.map((base, index) => (index % every === every - 1 ? other(base) : base)));
}

/** Playwright sends a file's contents as base64, which is slow. A file larger than this goes by its path. */
const MOST_SENT_BYTES = 200_000;

/** Writes a file into the test's own folder, and returns its path. */
export function onDisk(name, contents) {
  const path = join(mkdtempSync(test.info().outputPath("chosen-")), name);
  writeFileSync(path, contents);
  return path;
}

export const fileInput = (page) => page.locator("input[type=file]").first();

export function choose(page, name, contents) {
  const buffer = Buffer.from(contents);
  const isLarge = buffer.length > MOST_SENT_BYTES;
  const file = isLarge ? onDisk(name, buffer) : { name, mimeType: "application/octet-stream", buffer };
  return fileInput(page).setInputFiles(file);
}

/** Drops files on the page, as from a folder. */
export async function drop(page, files) {
  const encoded = Object.entries(files).map(([name, bytes]) => [name, Buffer.from(bytes).toString("base64")]);
  const dataTransfer = await page.evaluateHandle((files) => {
    const transfer = new DataTransfer();
    for (const [name, base64] of files) {
      const text = atob(base64);
      const bytes = new Uint8Array(text.length);
      for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
      transfer.items.add(new File([bytes], name));
    }
    return transfer;
  }, encoded);
  await page.locator("main").dispatchEvent("drop", { dataTransfer });
}

/** The file that `action` makes the page download. */
export async function downloaded(page, action) {
  const [download] = await Promise.all([page.waitForEvent("download"), action()]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

export const button = (page, name) => page.getByRole("button", { name, exact: true });

export const panel = (page, id) => page.locator(`[data-panel=${id}]`);

/** Chooses an item of a menu. An item's name is followed by what it does. */
export async function pick(page, menu, item) {
  await (typeof menu === "string" ? button(page, menu) : menu).click();
  await page.getByRole("dialog").getByRole("button", { name: item }).first().click();
}

export const menuOf = (page, id) => panel(page, id).getByRole("button", { name: /^Options of/ });

/** The file that an item of a panel's menu saves. */
export const saved = (page, id, item) => downloaded(page, () => pick(page, menuOf(page, id), item));

export const archiveOf = (page) =>
  downloaded(page, () => pick(page, "Options of the result", "Download archive"));

export async function openControls(page) {
  if ((await page.locator("#controls").count()) === 0) await page.locator("#sequence-button").click();
  await page.getByLabel("Sequence text").waitFor();
}

export async function chooseExample(page, title) {
  await openControls(page);
  await button(page, title).click();
}

export const algorithmButton = (page) => page.getByRole("button", { name: /^Algorithm: / });

export async function chooseAlgorithm(page, id) {
  await algorithmButton(page).click();
  await page.locator(`[data-algorithm=${id}]`).click();
}

export const summary = (page) => page.locator(".summary");

export async function copyLink(page) {
  await button(page, "Share").click();
  await page.getByRole("dialog").waitFor();
  return page.getByLabel("Link", { exact: true }).inputValue();
}

/** How many colours a canvas has: 1 if it is blank. */
const coloursOf = (canvas) =>
  canvas.evaluate((element) => {
    const { data } = element.getContext("2d").getImageData(0, 0, element.width, element.height);
    return new Set(new Uint32Array(data.buffer)).size;
  });

export const expectDrawn = (canvas) => expect.poll(() => coloursOf(canvas)).toBeGreaterThan(10);

/** One state of every view, with as many settings as it has. */
export const VIEW_LINKS = {
  "Explore view": "example=alu&algo=dnacompress&sel=700&smooth=20&curve=lifted",
  findings: "example=alu&show=findings,profile,finding,dots&row=1&copy=2",
  "search and genes": "example=lambda&show=search,genes,fasta&find=GAATTC&hit=2&sel=7000",
  "encoder's step": "example=tpa-window&algo=mj-greedy&window=64&step=20",
  "decoder's step": "example=tpa-window&algo=arith&step=20&side=decoder&speed=5",
  "own model": "example=alu&algo=own&starter=mix",
  "lifting step": "example=microsatellite&algo=star&motif=CTAT&lift=600",
  "Compare view":
    "example=microsatellite&view=compare&algos=arith,gzip,genomecompress,mix&sort=-bytes&curves=mix,gzip",
  "Tandem view": "example=hhv7-telomere&view=tandem&threshold=12&row=1&sort=start",
  "Windows view": "example=microsatellite&view=windows&algo=mj-optimal&stride=32&sel=500",
  "Relate view":
    "example=16s&view=relate&table=distance&outgroup=Bartonella_quintana&record=Mycoplasma_mycoides&ref-record=Brucella_abortus_2308",
  "Records view": "example=16s&view=records&algo=arith&every=record&sort=size",
  game: "example=tpa-window&view=game&joins=100000001111",
  guessing: "example=lambda&view=guess&bets=G70A40G97&show=bets,questions",
  "list of lessons": "example=tpa-window&view=lessons",
  "pinned results": "example=tpa-window&algo=mj-optimal&pin-algo=mj&pin2-algo=mj-greedy",
  "shuffle with a note":
    "example=alu&shuffle=1&pin-algo=biocompress2&show=profile,phrases,dash&title=A&note=B",
  lesson: "example=tpa-window&algo=mj&step=15&lesson=pointers&page=2",
};

/** The built-in lessons, in the order of their list. */
export const LESSONS = [
  ...readFileSync("www/lessons/built-in/index.ts", "utf8")
    .split("const IDS")[1]
    .matchAll(/"([a-z]+)"/g),
].map(([, id]) => ({
  id,
  ...JSON.parse(readFileSync(`www/lessons/built-in/${id}.bpblesson`, "utf8")),
}));

export async function paste(page, text) {
  await page.locator("main").waitFor();
  await page.evaluate((pasted) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", pasted);
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  }, text);
}
