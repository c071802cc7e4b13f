import { readFileSync } from "node:fs";
import { violationsIn } from "./axe.js";
import { button, choose, expect, panel, randomDna, ratio, test } from "./support.js";

const [, DEMO] = readFileSync("www/state/letters.ts", "utf8").match(/LETTERS_DEMO =\s+"(.+)"/);
const DEMO_LETTERS = new URLSearchParams(DEMO).get("seq");

const total = (page) => page.getByTestId("letters-total");
const caption = (page) => page.getByTestId("letters-caption");
const position = (page) => page.getByTestId("letters-step");
const field = (page) => page.getByLabel("Your letters");

test("as the subject it plays by itself, and can be paused and stepped", async ({ page }) => {
  await page.goto(`#v=1&${DEMO}`);
  await expect(position(page)).toHaveText("2 of 7");
  await button(page, "Pause").click();
  await expect(total(page)).toHaveText("50");
  await button(page, "Step →").click();
  await page.keyboard.press("ArrowRight");
  await expect(page.getByTestId("letters-flight")).toBeVisible();
  await expect(total(page)).toHaveText("32");
  await expect(button(page, "Play")).toBeVisible();
  expect(new URL(page.url()).hash).toBe(`#v=1&${DEMO}`);
});

test("it is one click from the welcome, and gives way to a dropped file", async ({ page }) => {
  await page.goto("./");
  await button(page, "See letters become bits").click();
  await expect(panel(page, "letters").and(page.getByTestId("subject"))).toBeInViewport({ ratio: 0.99 });
  await expect(field(page)).toHaveValue(DEMO_LETTERS);
  await choose(page, "mine.fa", randomDna(1000));
  await expect(page.getByTestId("findings")).toBeVisible();
  await expect(page).toHaveURL(/algo=mix/);
});

test("under another panel it rests on its finished picture", async ({ page }) => {
  await page.goto(`#v=1&${DEMO.replace("show=", "show=dash,")}`);
  await expect(position(page)).toHaveText("7 of 7");
  await expect(button(page, "Play")).toBeVisible();
});

test("typing keeps the focus and every key, and invalid text is explained", async ({ page }) => {
  await page.goto("#v=1&seq=GATTACA&algo=twobit&show=letters");
  await field(page).fill("");
  await expect(panel(page, "letters").getByRole("alert")).toContainText("at least one letter");
  const typed = randomDna(64).toString();
  await page.keyboard.type(typed.toLowerCase(), { delay: 15 });
  await expect(total(page)).toHaveText("128");
  await expect(field(page)).toBeFocused();
  await expect(page).toHaveURL(new RegExp(`algo=twobit&show=letters&seq=${typed}`));

  await page.keyboard.type("A");
  await expect(panel(page, "letters").getByRole("alert")).toContainText("room for 64");
  await field(page).fill("GAXT");
  await expect(panel(page, "letters").getByRole("alert")).toContainText("“X” is not a letter of DNA");
  await field(page).fill("GAT");
  await expect(total(page)).toHaveText("6");
});

test.describe("with reduced motion", () => {
  test.beforeEach(({ page }) => page.emulateMedia({ reducedMotion: "reduce" }));

  test("the demo waits, and each step shows its size at once", async ({ page }) => {
    await page.goto(`#v=1&${DEMO}&mode=present`);
    await expect(position(page)).toHaveText("7 of 7");
    await button(page, "Replay").click();
    await expect(button(page, "Play")).toBeVisible();
    const sizes = [];
    for (let step = 2; step <= 7; step++) {
      await page.keyboard.press("PageDown");
      await expect(position(page)).toHaveText(`${step} of 7`);
      sizes.push(await total(page).textContent());
    }
    expect(sizes).toEqual(["50", "60", "32", "50", "44", "44"]);
    await expect(page.getByTestId("letters-ratio")).toHaveText("1.76");
    await expect(ratio(page)).toContainText("1.7600");
    await page.keyboard.press("PageUp");
    await expect(caption(page)).toContainText("a rupture lifts the curve");
  });

  test("a rupture that is not written is a what-if, and leaves the count alone", async ({ page }) => {
    await page.goto("#v=1&seq=GATTACAGATTACAGATTACAGATTACACGTC&algo=cfact&show=letters");
    await expect(total(page)).toHaveText("41");
    await button(page, "← Back").click();
    await expect(caption(page)).toContainText("What if");
    await expect(total(page)).toHaveText("41");
  });

  test("a long sequence is offered the demo, and Back returns to it", async ({ page }) => {
    await page.goto("#v=1&example=alu&show=letters");
    await button(page, "Open a short example").click();
    await expect(field(page)).toHaveValue(DEMO_LETTERS);
    await page.goBack();
    await expect(panel(page, "letters")).toContainText("at most 64 letters");
  });

  test("a file is edited only after the person says so", async ({ page }) => {
    await page.goto("#v=1&example=lambda&algo=twobit&region=1-20&show=letters");
    await expect(total(page)).toHaveText("40");
    await expect(field(page)).toHaveCount(0);
    await button(page, "Close the file and edit these letters").click();
    await expect(field(page)).toHaveValue(/^[ACGT]{20}$/);
    await choose(page, "primer.txt", "GATTACA");
    await expect(total(page)).toHaveText("14");
    await expect(field(page)).toHaveCount(0);
  });

  for (const [colorScheme, width, height, mode] of [
    ["light", 1280, 720, ""],
    ["dark", 375, 667, ""],
    ["dark", 1920, 1080, "&mode=present"],
  ]) {
    test(`every step fits and passes axe at ${width}×${height}, ${colorScheme}`, async ({ page }) => {
      await page.emulateMedia({ colorScheme });
      await page.setViewportSize({ width, height });
      await page.goto(`#v=1&${DEMO}${mode}`);
      await expect(total(page)).toHaveText("44");
      expect(await violationsIn(page)).toEqual([]);
      for (let step = 7; step >= 1; step--) {
        await expect(position(page)).toHaveText(`${step} of 7`);
        const clipped = await page.locator(".letters-figure").evaluate((figure) => {
          const frame = figure.getBoundingClientRect();
          const isOutside = ({ left, right, top, bottom }) =>
            left < frame.left - 1 ||
            right > frame.right + 1 ||
            top < frame.top - 1 ||
            bottom > frame.bottom + 1;
          const texts = [...figure.querySelectorAll("text")].filter((text) => text.textContent);
          return texts
            .filter((text) => isOutside(text.getBoundingClientRect()))
            .map((text) => text.textContent);
        });
        expect(clipped).toEqual([]);
        await expect(field(page)).toBeInViewport({ ratio: 1 });
        await page.keyboard.press("ArrowLeft");
      }
    });
  }
});
