// The manual's dialog.

import { readFileSync } from "node:fs";
import { readManual } from "../../scripts/lib/manual.mjs";
import { violationsIn } from "./axe.js";
import { test, untilStored } from "./host.js";
import { expect, pick, ratio } from "./support.js";

async function visit(page) {
  await page.goto("./#v=1&example=tpa-window&algo=mj");
  await expect(ratio(page)).toContainText("1.8535");
}

async function openManual(page) {
  await pick(page, "Help and display", "Manual");
  const dialog = page.getByRole("dialog", { name: "Manual" });
  await expect(dialog.getByRole("article")).toBeFocused();
  return dialog;
}

/** A phone has a list to choose from, and a wider screen has buttons. */
async function turnTo(dialog, title) {
  const list = dialog.getByRole("combobox");
  if (await list.isVisible()) await list.selectOption({ label: title });
  else await dialog.getByRole("navigation").getByRole("button", { name: title, exact: true }).click();
}

const heading = (dialog, name) => dialog.getByRole("heading", { name, exact: true });

test("links lead to docs and headings, and leave the address alone", async ({ page }) => {
  await visit(page);
  const address = page.url();
  const dialog = await openManual(page);
  await turnTo(dialog, "Reproduction");
  await dialog.locator("[data-heading=manual-why-lzw-differs]").first().click();
  await expect(heading(dialog, "Why lzw differs")).toBeInViewport();
  await dialog.getByRole("link", { name: "benchmark data" }).press("Enter");
  await expect(heading(dialog, "The data")).toBeInViewport();
  await expect(heading(dialog, "The data")).toBeFocused();
  await expect(dialog.locator("[aria-current]")).toHaveText("Benchmarks");
  await dialog.getByRole("navigation").getByRole("button", { name: "Hosting" }).click();
  await expect(heading(dialog, "Hosting")).toBeInViewport();
  expect(page.url()).toBe(address);
});

test("Close and Escape both close it", async ({ page }) => {
  await visit(page);
  await (await openManual(page)).getByRole("button", { name: "Close" }).click();
  await expect(page.locator(".manual")).toHaveCount(0);
  await (await openManual(page)).press("Escape");
  await expect(page.locator(".manual")).toHaveCount(0);
});

test.describe("with the service worker", () => {
  test.use({ serviceWorkers: "allow" });
  test("it is not in the first download, and opens offline with its style and figure", async ({
    page,
    host,
  }) => {
    await visit(page);
    const loaded = await page.evaluate(() =>
      performance.getEntriesByType("resource").map(({ name }) => name),
    );
    const code = loaded.filter((name) => /\.(js|css)$/.test(name));
    const text = code.map((name) => readFileSync(name.replace(host.address, "dist/"), "utf8")).join();
    expect([text.includes("bits-per-base"), text.includes("manual-wide")]).toEqual([true, false]);

    await untilStored(page);
    host.stop();
    await page.reload();
    await expect(ratio(page)).toContainText("1.8535");
    const dialog = await openManual(page);
    await turnTo(dialog, "Benchmarks");
    await expect(dialog).toHaveCSS("display", "grid");
    await expect
      .poll(() =>
        dialog
          .getByRole("img")
          .first()
          .evaluate((img) => img.naturalWidth),
      )
      .toBeGreaterThan(0);
  });
});

test("on a phone a doc is chosen from a list, and a wide table scrolls by keyboard", async ({ page }) => {
  await page.setViewportSize({ width: 375, height: 667 });
  await visit(page);
  const dialog = await openManual(page);
  await dialog.getByRole("combobox").selectOption("command-line");
  const table = dialog.getByRole("group", { name: "Table" }).first();
  await table.press("ArrowRight");
  await expect.poll(() => table.evaluate((element) => element.scrollLeft)).toBeGreaterThan(0);
});

for (const [colorScheme, viewport] of [
  ["light", { width: 1280, height: 720 }],
  ["dark", { width: 375, height: 667 }],
]) {
  test(`every doc fits ${viewport.width} px, and axe finds no violation, ${colorScheme}`, async ({
    page,
  }) => {
    test.slow();
    await page.setViewportSize(viewport);
    await page.emulateMedia({ colorScheme });
    await visit(page);
    const dialog = await openManual(page);
    expect((await dialog.getByRole("article").boundingBox()).width).toBeGreaterThan(0.6 * viewport.width);
    expect(await dialog.locator("nav").evaluate((list) => list.scrollWidth - list.clientWidth)).toBe(0);
    for (const { name, title } of readManual()) {
      await turnTo(dialog, title);
      const text = dialog.getByRole("article", { name: title });
      await expect(dialog).toBeInViewport({ ratio: 1 });
      expect(await text.evaluate((element) => element.scrollWidth - element.clientWidth), name).toBe(0);
      expect(await violationsIn(page, ".manual"), name).toEqual([]);
    }
    await dialog.press("Escape");
    await expect(page.locator(".manual")).toHaveCount(0);
  });
}
