import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { serve } from "../../bin/server.mjs";
import { violationsIn } from "./axe.js";
import {
  button,
  chooseExample,
  expect,
  menuOf,
  openControls,
  pick,
  ratio,
  SINGLE_FILE,
  settled,
  test,
} from "./support.js";

async function expectLicenses(page) {
  await pick(page, "Help and display", "Licences");
  const dialog = page.getByRole("dialog", { name: "Licences" });
  // These are the authors of Preact, CodeMirror, QuickJS and bzip2, and a crate that only the engine uses.
  for (const name of ["Jason Miller", "Marijn Haverbeke", "Fabrice Bellard", "Seward", "wasm-bindgen"])
    await expect(dialog).toContainText(name);
  return dialog;
}

async function expectManual(page) {
  await pick(page, "Help and display", "Manual");
  await expect(page.getByRole("heading", { name: "Guide for teachers" })).toBeVisible();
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

test("the licence notices are one click from the menu, and in a file of the site", async ({
  page,
  request,
}) => {
  await page.goto("./#v=1&seq=ACGT&algo=twobit");
  const dialog = await expectLicenses(page);
  const file = await request.get(await dialog.getByRole("link").getAttribute("href"));
  const squeezed = (text) => text.replace(/\s/g, "");
  expect(squeezed(await file.text())).toBe(squeezed(await dialog.locator(".licenses").textContent()));
  expect(await violationsIn(page)).toEqual([]);
});

test.describe("before anything is stored", () => {
  test.use({ needsNewProfile: true });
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
  const page = await (await browser.newContext({ serviceWorkers: "allow" })).newPage();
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
  // The page finds the new service worker by itself. A reload at this moment could delay its start.
  await expect.poll(stored, { timeout: 90_000 }).toEqual([first.replace(/ (?=\S+$)/, " next")]);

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
  await page.keyboard.press("Escape");
  await expectLicenses(page);
  expect(requested).toEqual([SINGLE_FILE]);
});
