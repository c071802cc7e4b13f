import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import AxeBuilder from "@axe-core/playwright";
import puppeteer from "puppeteer-core";
import { serve } from "../../bin/server.mjs";
import { findFirefox } from "../../scripts/lib/browsers.mjs";
import { bpbJson, button, expect, ratio, settled, test, VIEW_LINKS } from "./support.js";

const SINGLE_FILE = pathToFileURL(resolve("dist/bits-per-base.html")).href;

for (const colorScheme of ["light", "dark"]) {
  for (const [name, link] of Object.entries({
    ...VIEW_LINKS,
    "broken link": "algo=none",
    "fetch request": "ncbi=NC_001416.1",
  })) {
    test(`axe finds no violation in the ${name}, ${colorScheme}`, async ({ page }) => {
      // One theme is checked on a phone, where nothing may stick out sideways.
      if (colorScheme === "dark") await page.setViewportSize({ width: 375, height: 700 });
      await page.emulateMedia({ colorScheme });
      await page.goto(`./#v=1&${link}`);
      await settled(page);
      for (const summary of await page.locator("details:not([open]) > summary").elementHandles())
        await summary.click();
      await settled(page);
      expect(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth)).toBe(true);
      const { violations } = await new AxeBuilder({ page }).analyze();
      expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`)).toEqual(
        [],
      );
    });
  }
}

test("axe finds no violation in the tables of the plots, nor in the link's dialog", async ({ page }) => {
  await page.goto("./#v=1&example=alu&algo=mix");
  for (const name of ["Tables", "Copy link"]) {
    await button(page, name).click();
    await settled(page);
    expect((await new AxeBuilder({ page }).analyze()).violations.map(({ id }) => id)).toEqual([]);
  }
});

test.describe("before anything is stored", () => {
  test.use({ serviceWorkers: "block" });
  test("the first result needs at most 400 kB gzipped", async ({ page }) => {
    const bodies = new Map();
    page.on(
      "response",
      (response) => response.url().startsWith("http") && bodies.set(response.url(), response.body()),
    );
    await page.goto("./");
    await expect(ratio(page)).toBeVisible();
    const sizes = (await Promise.all(bodies.values())).map((body) => gzipSync(body).length);
    expect([...bodies.keys()].some((address) => address.endsWith(".wasm"))).toBe(true);
    expect(sizes.reduce((sum, size) => sum + size)).toBeLessThanOrEqual(400_000);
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
  edit("index.html", "<title>", "<title>Next ");
  edit("service-worker.js", '"id":"', '"id":"next');
  await page.reload();
  await expect(page).toHaveTitle(/^Next/);
  await expect.poll(stored).toEqual([first.replace(/ (?=\S+$)/, " next")]);

  server.close();
  server.closeAllConnections();
  await page.reload();
  await expect(page).toHaveTitle(/^Next/);
  await expect(ratio(page)).toContainText("1.8535");
  await button(page, "Phage lambda").click();
  await expect(page.getByTestId("contents")).toContainText("48,502 bases");
  await expect(page.getByText("decodes exactly")).toBeVisible();
});

test("the single file runs from disk, with no other file", async ({ page }) => {
  const requested = [];
  page.on("request", (request) => /^(data|blob):/.test(request.url()) || requested.push(request.url()));
  await page.goto(SINGLE_FILE);
  await expect(page.getByText("decodes exactly")).toBeVisible();
  await button(page, "16S genes").click();
  await button(page, "Relate").click();
  await expect(page.getByTestId("newick")).toContainText("Mycoplasma");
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
      await page.goto(`${address}#v=1&example=tpa-window&algo=mix`);
      await expect.poll(() => text("verdict")).toContain("decodes exactly");
      await (await page.$("input[type=file]")).uploadFile(resolve("examples/alu.fa"));
      await expect.poll(() => text("bits-per-base")).toContain(native.bits_per_base.toFixed(4));
      await expect.poll(() => text("verdict")).toContain("decodes exactly");
      await expect.poll(() => text("dash")).toContain(native.dash.slice(0, 500));
    }
  } finally {
    await browser.close();
  }
});
