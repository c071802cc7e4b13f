// The main jobs in Firefox, served and from disk. The tests share one browser, because it starts slowly.

import { resolve } from "node:path";
import { expect, test } from "@playwright/test";
import puppeteer from "puppeteer-core";
import { findFirefox } from "../../scripts/lib/browsers.mjs";
import { linkTo, ORDER_2, order2Sum } from "./order-2.js";
import { bpbJson, SINGLE_FILE } from "./support.js";

test.skip(!findFirefox(), "Firefox is not on PATH, and BPB_FIREFOX is not set");
test.describe.configure({ mode: "default" });

let firefox;
let page;

test.beforeAll(async () => {
  firefox = await puppeteer.launch({ browser: "firefox", executablePath: findFirefox() });
  [page] = await firefox.pages();
});

test.afterAll(() => firefox?.close());

const textOf = (selector) =>
  page.evaluate((selector) => document.querySelector(selector)?.textContent ?? "", selector);
const text = (id) => textOf(`[data-testid=${id}]`);

async function runModel(address) {
  await page.goto(address);
  await page.locator("[data-testid=run-model]").click();
}

for (const place of ["served", "from disk"]) {
  test(`the main job and a model give the right sizes in Firefox, ${place}`, async ({ baseURL }) => {
    const address = place === "served" ? baseURL : SINGLE_FILE;
    const native = bpbJson(["analyze", "examples/alu.fa", "-a", "mix", "--dash"]);
    await page.goto(`${address}#v=1&example=tpa-window&algo=mix&recipe=2`);
    await expect.poll(() => text("verdict")).toContain("decodes exactly");
    await (await page.$("input[type=file]")).uploadFile(resolve("examples/alu.fa"));
    await expect.poll(() => text("bits-per-base")).toContain(native.bits_per_base.toFixed(4));
    await expect.poll(() => text("verdict")).toContain("decodes exactly");
    const isNative = (dash) => dash.length >= 500 && native.dash.includes(dash);
    await expect.poll(async () => isNative(await text("dash"))).toBe(true);

    await runModel(address + linkTo(ORDER_2, "example=beta-globin"));
    await expect.poll(() => text("bits-per-base")).toContain(order2Sum("beta-globin"));
  });
}

test("a fault of a model is named in Firefox too", async ({ baseURL }) => {
  await runModel(baseURL + linkTo("function predict(past) {\n return predict(past); }"));
  await expect.poll(() => textOf("[role=alert]")).toMatch(/^Line 2: Calls are nested/);
});
