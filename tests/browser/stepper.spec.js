import { button, chooseAlgorithm, expect, menuOf, panel, pick, test } from "./support.js";

const PAPERS_EXAMPLE = "seq=AACTGTTGTTGTTAGAACTGTTGTT&algo=biocompress";

test("in the decoder bits go in, and the sequence grows", async ({ page }) => {
  await page.goto(`./#v=1&${PAPERS_EXAMPLE}&sel=6`);
  await pick(page, menuOf(page, "dash"), "Step through the decoder");
  await expect(page.getByTestId("dash")).toHaveText("A-A-C-T-G-T-");
  await button(page, "Step →").click();
  await expect(page.getByTestId("dash")).toHaveText("A-A-C-T-G-T-TGTTGTT-");
  await expect(page.getByLabel("Fields read")).toContainText("100→ position 4");
  await expect(page.getByTestId("steps")).toContainText("28 bits read, and 13 bases out");
});

test("an arithmetic decoder shows where the stream's number falls", async ({ page }) => {
  // T keeps the top quarter, and the one byte of the stream is 11 000000.
  await page.goto("./#v=1&seq=T&algo=arith&step=1&side=decoder");
  await expect(page.getByTestId("interval")).toContainText(
    "at 75.0% of the interval, it falls in the share of T",
  );
});

test("a step has the price of what it turned down", async ({ page }) => {
  await page.goto("./#v=1&example=tpa-window&algo=mj&step=9");
  await expect(page.getByTestId("turned-down")).toContainText(
    "a copy of 7 bases, at 16.32 bits. As literals they are priced at 16.25 bits",
  );
  await page.goto("./#v=1&example=tpa-window&algo=mj&step=15");
  await expect(page.getByTestId("turned-down")).toContainText("13 bases as literals, at 30.19 bits");
});

test.describe("with a fake clock", () => {
  // The fake clock belongs to the profile, and cannot be removed from it.
  test.use({ needsNewProfile: true });

  test("play goes at the chosen speed", async ({ page }) => {
    await page.clock.install();
    await page.goto("./#v=1&example=lambda&algo=twobit&step=1&show=dash");
    const steps = page.getByTestId("steps");
    await expect(steps).toContainText("After 1 base:");
    await page.getByLabel("Speed").selectOption("20");
    await page.clock.pauseAt(Date.now() + 60_000);
    await button(page, "Play").click();
    // Less than one step takes at the usual speed.
    await page.clock.runFor(300);
    await expect(steps).not.toContainText("After 1 base:");
  });
});

test("gzip has real copies, and bzip2's plots say that it has only a total", async ({ page }) => {
  await page.goto("./#v=1&example=hhv7-telomere&algo=gzip&show=gain,profile");
  await expect(page.locator(".where")).toContainText("The best repeat");
  await expect(page.getByTestId("only-total")).toHaveCount(0);
  await chooseAlgorithm(page, "bzip2");
  for (const id of ["gain", "profile"])
    await expect(panel(page, id)).toContainText("only the total size is known");
});
