// When the engine does not start, the page names the cause.

import { readFileSync } from "node:fs";
import { status, test, webPage } from "./host.js";
import { drop, expect, randomDna, summary } from "./support.js";

const ENGINE = readFileSync("www/engine/wasm/bitsperbase_bg.wasm");
const HALF = ENGINE.subarray(0, ENGINE.length >> 1);
const BLAMES_AGE = /too old|Safari/;

const breakOff = (response) =>
  response.writeHead(200, { "content-length": ENGINE.length }).write(HALF, () => response.socket.end());

for (const [fault, answer, cause] of [
  ["is missing", status(404), ".wasm, is missing from the host (404)"],
  ["is forbidden", status(403), "the host answered 403"],
  ["is the host's fallback page", webPage("Welcome"), "came as a web page"],
  ["is cut off", (response) => response.end(HALF), "cut off or damaged"],
  ["is empty", status(200), "cut off or damaged"],
  ["is another file", (response) => response.end("version 1\nsize 731228\n"), "is not WebAssembly"],
  ["cannot be reached", (response) => response.destroy(), "could not be fetched. Check the network"],
  ["stops arriving", breakOff, "stopped arriving"],
]) {
  test(`an engine that ${fault} is not blamed on the browser`, async ({ page, host }) => {
    host.answers[".wasm"] = answer;
    await page.goto("./");
    await expect(page.getByRole("alert")).toContainText(cause);
    await expect(page.getByRole("alert")).not.toContainText(BLAMES_AGE);
  });
}

test("while the engine arrives the page shows how far it is, and keeps a dropped file", async ({
  page,
  host,
}) => {
  const sending = new Promise((resolve) => {
    host.answers[".wasm"] = (response) => response.write(HALF, () => resolve(response));
  });
  await page.goto("./");
  await expect(page.getByRole("heading", { name: "Bits per Base" })).toBeInViewport();
  await expect(page.getByText(/Loading the engine: (49|50)%/)).toBeInViewport();
  await drop(page, { "early.fa": randomDna(500) });
  (await sending).end(ENGINE.subarray(HALF.length));
  await expect(summary(page)).toContainText("early.fa");
});

test("a host's policy that forbids WebAssembly is named", async ({ page, host }) => {
  const headers = { "content-type": "text/html", "content-security-policy": "script-src 'self'" };
  host.answers["/"] = (response) => response.writeHead(200, headers).end(readFileSync("dist/index.html"));
  await page.goto("./");
  await expect(page.getByRole("alert")).toContainText("security policy must allow 'wasm-unsafe-eval'");
});

test("a browser with WebAssembly switched off is told so", async ({ page }) => {
  await page.addInitScript(() => delete globalThis.WebAssembly);
  await page.goto("./");
  await expect(page.getByRole("alert")).toContainText("WebAssembly is switched off");
  await expect(page.getByRole("alert")).not.toContainText(BLAMES_AGE);
});

test("a browser without SIMD is told that it is too old, and which are the oldest", async ({ page }) => {
  await page.addInitScript(() => {
    const VECTOR_TYPE = 0x7b;
    const validate = WebAssembly.validate;
    WebAssembly.validate = (bytes) => !new Uint8Array(bytes).includes(VECTOR_TYPE) && validate(bytes);
  });
  await page.goto("./");
  await expect(page.getByRole("alert")).toContainText(
    /too old.*Safari 16\.4, Chrome 111, Edge 111, Firefox 115/,
  );
});
