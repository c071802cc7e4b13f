import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import AxeBuilder from "@axe-core/playwright";
import puppeteer from "puppeteer-core";
import { serve } from "../../bin/server.mjs";
import { findFirefox } from "../../scripts/lib/browsers.mjs";
import {
  bpbJson,
  button,
  chooseExample,
  expect,
  menuOf,
  openControls,
  pick,
  ratio,
  settled,
  test,
  VIEW_LINKS,
} from "./support.js";

const SINGLE_FILE = pathToFileURL(resolve("dist/bits-per-base.html")).href;

async function expectManual(page) {
  await pick(page, "Help and display", "Manual");
  await expect(page.getByRole("heading", { name: "Guide for teachers" })).toBeVisible();
}

async function violationsIn(page) {
  const { violations } = await new AxeBuilder({ page }).analyze();
  return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
}

for (const colorScheme of ["light", "dark"]) {
  for (const [name, link] of Object.entries({
    ...VIEW_LINKS,
    presentation: "lesson=ruptures&page=3&mode=present",
    embed: "example=alu&mode=embed&show=gain,dash&title=A&note=B",
    "broken link": "algo=none",
    "fetch request": "ncbi=NC_001416.1",
  })) {
    test(`axe finds no violation in the ${name}, ${colorScheme}`, async ({ page }) => {
      // One theme is checked on a phone, where nothing may stick out sideways.
      if (colorScheme === "dark") await page.setViewportSize({ width: 375, height: 700 });
      await page.emulateMedia({ colorScheme });
      await page.goto(`./#v=1&${link}`);
      await settled(page);
      for (const folded of await page.locator("details:not([open]) > summary").elementHandles())
        await folded.click();
      await settled(page);
      expect(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth)).toBe(true);
      expect(await violationsIn(page)).toEqual([]);
    });
  }
}

test("axe finds no violation in the welcome, a plot's table, a menu, a definition or a dialog", async ({
  page,
}) => {
  await page.goto("./");
  for (const open of [
    () => pick(page, menuOf(page, "gain"), "Show as a table"),
    () => button(page, "rupture").first().click(),
    () => button(page, "+ Panel").click(),
    () => button(page, "Share").click(),
    () => pick(page, "Help and display", "Glossary"),
  ]) {
    await open();
    await settled(page);
    expect(await violationsIn(page)).toEqual([]);
    await page.keyboard.press("Escape");
  }
});

for (const view of ["explore", "compare", "tandem", "windows"]) {
  test(`axe finds no violation in the controls of ${view}`, async ({ page }) => {
    await page.goto(`./#v=1&example=microsatellite&view=${view}`);
    await openControls(page);
    await settled(page);
    for (const folded of await page.locator("details:not([open]) > summary").elementHandles())
      await folded.click();
    expect(await violationsIn(page)).toEqual([]);
  });
}

test.describe("before anything is stored", () => {
  test.use({ serviceWorkers: "block" });
  test("the first result needs one engine, and at most 1.2 MB gzipped", async ({ page }) => {
    const bodies = new Map();
    page.on(
      "response",
      (response) => response.url().startsWith("http") && bodies.set(response.url(), response.body()),
    );
    await page.goto("./");
    await expect(ratio(page)).toBeVisible();
    const sizes = (await Promise.all(bodies.values())).map((body) => gzipSync(body).length);
    expect([...bodies.keys()].filter((address) => address.endsWith(".wasm"))).toHaveLength(1);
    expect(sizes.reduce((sum, size) => sum + size)).toBeLessThanOrEqual(1_200_000);
  });
});

test("after one visit it works offline, and it picks up a new release", async ({ browser }, {
  outputDir,
}) => {
  const folder = join(outputDir, "site");
  cpSync("dist", folder, { recursive: true });
  const { server, address } = await serve({ port: 0, base: "/a/b/", folder });
  const page = await (await browser.newContext()).newPage();
  const stored = () => page.evaluate(() => caches.keys());
  await page.goto(`${address}#v=1&example=tpa-window&algo=mj`);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  const [first] = await stored();

  const edit = (file, old, fresh) =>
    writeFileSync(join(folder, file), readFileSync(join(folder, file), "utf8").replace(old, fresh));
  edit("index.html", 'lang="en"', 'lang="en-GB"');
  edit("service-worker.js", '"id":"', '"id":"next');
  await page.reload();
  await expect(page.locator("html")).toHaveAttribute("lang", "en-GB");
  // The earlier release is kept until a page of the new one is the only tab.
  await expect(async () => {
    await page.reload();
    await expect.poll(stored, { timeout: 3000 }).toEqual([first.replace(/ (?=\S+$)/, " next")]);
  }).toPass();

  server.close();
  server.closeAllConnections();
  await page.reload();
  await expect(page.locator("html")).toHaveAttribute("lang", "en-GB");
  await expect(ratio(page)).toContainText("1.8535");
  await chooseExample(page, "Phage lambda");
  await expect(page.getByTestId("contents")).toContainText("48,502 bases");
  await expect(page.getByText("decodes exactly")).toBeVisible();
  await expectManual(page);
});

test("the single file runs from disk, with no other file", async ({ page }) => {
  const requested = [];
  page.on("request", (request) => /^(data|blob):/.test(request.url()) || requested.push(request.url()));
  await page.goto(SINGLE_FILE);
  await expect(page.getByText("decodes exactly")).toBeVisible();
  await chooseExample(page, "16S genes");
  await pick(page, "More", "Relate");
  await expect(page.getByTestId("newick")).toContainText("Mycoplasma");
  await expectManual(page);
  expect(requested).toEqual([SINGLE_FILE]);
});

test("the main job runs in Firefox, served and from disk", async ({ baseURL }) => {
  test.skip(!findFirefox(), "Firefox is not on PATH, and BPB_FIREFOX is not set");
  const browser = await puppeteer.launch({ browser: "firefox", executablePath: findFirefox() });
  try {
    const native = bpbJson(["analyze", "examples/alu.fa", "-a", "mix", "--dash"]);
    for (const address of [baseURL, SINGLE_FILE]) {
      const page = await browser.newPage();
      const text = (id) =>
        page.evaluate((id) => document.querySelector(`[data-testid=${id}]`)?.textContent ?? "", id);
      await page.goto(`${address}#v=1&example=tpa-window&algo=mix&recipe=2`);
      await expect.poll(() => text("verdict")).toContain("decodes exactly");
      await (await page.$("input[type=file]")).uploadFile(resolve("examples/alu.fa"));
      await expect.poll(() => text("bits-per-base")).toContain(native.bits_per_base.toFixed(4));
      await expect.poll(() => text("verdict")).toContain("decodes exactly");
      const isNative = (dash) => dash.length >= 500 && native.dash.includes(dash);
      await expect.poll(async () => isNative(await text("dash"))).toBe(true);
    }
  } finally {
    await browser.close();
  }
});
