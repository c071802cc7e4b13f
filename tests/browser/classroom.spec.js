import { bpbJson, button, expect, expectDrawn, menuOf, openControls, pick, ratio, test } from "./support.js";

test("stepping by key shows the paper's fields and bits, and playing goes on by itself", async ({ page }) => {
  await page.goto("./#v=1&seq=AACTGTTGTTGTTAGAACTGTTGTT&algo=biocompress&step=6");
  const steps = page.getByTestId("steps");
  await expect(steps).toContainText("After 6 bases: 17 bits");
  await page.keyboard.press("ArrowRight");
  await expect(steps.locator(".fields li")).toHaveText([
    "copies 1112 bits",
    "kind factor01 bit",
    "length 7000005 bits",
    "position 41003 bits",
  ]);
  await expect(page.getByTestId("detail")).toContainText("copy of 4–10, 7 bases: 11 bits in place of 14");
  await button(page, "Play").click();
  await expect(steps).toContainText("After 25 bases: 46 bits");
});

test("every encoder can be stepped through", async ({ page }) => {
  for (const { id } of bpbJson(["list"])) {
    await page.goto(`./#v=1&example=microsatellite&algo=${id}&recipe=2&step=1000`);
    const { model_bits } = bpbJson(["analyze", "examples/microsatellite.fa", "-a", id]);
    await expect(page.getByTestId("steps")).toContainText(
      `After 1,000 bases: ${Math.round(model_bits).toLocaleString("en-US")} bits`,
    );
  }
});

test("an arithmetic coder shows its four probabilities", async ({ page }) => {
  await page.goto("./#v=1&seq=AAAC&algo=arith&step=4");
  await expect(page.getByTestId("interval")).toContainText("Expected: A 57.1%, C 14.3%, G 14.3%, T 14.3%");
});

test("TurboOptLift shows each lift", async ({ page }) => {
  await page.goto("./#v=1&example=microsatellite&algo=star&motif=CTAT");
  await pick(page, menuOf(page, "gain"), "Step through the lifting");
  await button(page, "Next rupture").click();
  await expect(page.getByTestId("lifting")).toContainText("Lift: going on with the code");
  await expectDrawn(page.getByRole("img", { name: /^Gain curve/ }));
});

test("typing recomputes", async ({ page }) => {
  await page.goto("./#v=1&seq=ACGT&algo=twobit");
  await openControls(page);
  await page.getByLabel("Sequence text").press("End");
  await page.keyboard.type("TTA");
  await expect(page.getByTestId("dash")).toHaveText("A-C-G-T-T-T-A");
});

test("a generated repeat compresses, and its shuffle does not", async ({ page }) => {
  await page.goto("./#v=1&seq=ACGT&algo=biocompress");
  await openControls(page);
  await page.getByText("Generate or shuffle").click();
  await page.getByLabel("Pattern").selectOption("inverted");
  await button(page, "Generate").click();
  await expect(page.getByLabel("Sequence text")).toHaveValue(
    /^>inverted repeat at 601-800 from 201-400 \(seed 1\)/,
  );
  await expect(ratio(page)).toHaveText(/^1\.6/);
  await button(page, "Shuffle the current one").click();
  await expect(ratio(page)).toHaveText(/^2\.0/);
});
