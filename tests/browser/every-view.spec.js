// What must hold for every view. The checks share one visit, because loading a view takes longer than most of them.

import { violationsIn } from "./axe.js";
import { expectFit, SIZES } from "./layout.js";
import { button, copyLink, expect, freshPage, settled, test, VIEW_LINKS } from "./support.js";

/** All that the view says, but for the times, which differ from run to run. */
async function figures(page) {
  // A link does not hold how far the page is scrolled, and a click may have scrolled it.
  await page.locator("main, main *").evaluateAll((parts) => {
    for (const part of parts) part.scrollTo(0, 0);
  });
  return (await page.locator("main").innerText()).replace(/(<1|[\d.]+) m?s\b/g, "");
}

/** The dark theme is checked on a phone, where nothing may stick out sideways. */
const LOOKS = [
  ["dark", { width: 375, height: 700 }],
  ["light", { width: 1400, height: 950 }],
];

async function expectAccessible(page) {
  for (const [colorScheme, viewport] of LOOKS) {
    await page.setViewportSize(viewport);
    await page.emulateMedia({ colorScheme });
    await expect(page.locator("html")).toHaveAttribute("data-theme", colorScheme);
    await settled(page);
    for (const folded of await page.locator("details:not([open]) > summary").elementHandles())
      await folded.click();
    await settled(page);
    expect(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth)).toBe(true);
    expect(await violationsIn(page), colorScheme).toEqual([]);
  }
}

async function expectSharedWhole(page) {
  for (const zoom of await button(page, "Zoom in").all()) await zoom.click();
  const copied = await copyLink(page);
  await expect(page.getByRole("dialog")).toContainText(`It is ${copied.length} characters long`);
  await expect(page.getByRole("img", { name: /^QR code/ })).toBeVisible();
  await expect(page).toHaveURL(copied);
  const other = await freshPage(copied);
  await settled(other);
  await expect(async () => expect(await figures(other)).toBe(await figures(page))).toPass({
    timeout: 30_000,
  });
  expect(await copyLink(other)).toBe(copied);
  await other.close();
  await page.keyboard.press("Escape");
}

for (const [name, link] of Object.entries(VIEW_LINKS)) {
  test(`the ${name} can be shared, fits every screen, and passes axe`, async ({ page }) => {
    await page.goto(`./#v=1&${link}`);
    await settled(page);
    await test.step("a copied link gives the same view in a fresh profile", () => expectSharedWhole(page));
    await page.goto(`./#v=1&${link}&mode=present`);
    await test.step("presented, it is in view and nothing is clipped", () => expectFit(page, SIZES.slice(1)));
    await page.goto(`./#v=1&${link}`);
    await test.step("its subject is in view, and nothing is clipped", () => expectFit(page));
    await test.step("axe finds no violation in either theme", () => expectAccessible(page));
  });
}

for (const [name, link] of Object.entries({
  presentation: "lesson=ruptures&page=3&mode=present",
  embed: "example=alu&mode=embed&show=gain,dash&title=A&note=B",
  "broken link": "algo=none",
  "fetch request": "ncbi=NC_001416.1",
})) {
  test(`axe finds no violation in the ${name}`, async ({ page }) => {
    await page.goto(`./#v=1&${link}`);
    await expectAccessible(page);
  });
}
