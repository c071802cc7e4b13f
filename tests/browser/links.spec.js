import { readFileSync } from "node:fs";
import {
  button,
  choose,
  chooseAlgorithm,
  copyLink,
  downloaded,
  drop,
  expect,
  freshPage,
  openControls,
  pick,
  randomDna,
  ratio,
  summary,
  test,
} from "./support.js";

for (const { link, shows } of JSON.parse(readFileSync("tests/golden/links.json", "utf8"))) {
  test(`the stored link ${link.slice(0, 90)} opens`, async ({ page }) => {
    await page.goto(`./${link}`);
    for (const text of shows) await expect(page.locator("#app")).toContainText(text);
  });
}

test("the stored demo file opens", async ({ page }) => {
  await page.goto("./#v=1&seq=ACGT");
  await choose(page, "x.bpbdemo", readFileSync("tests/golden/version-1.bpbdemo"));
  await expect(summary(page)).toContainText("original.fa");
  await expect(page.getByTestId("model-bits")).toContainText("200 bits");
});

test("a pasted sequence travels near 2 bits per base, and a cut link says so", async ({ page }) => {
  const text = `>mine <b>\n${randomDna(6000)}nnRY\n`;
  await page.goto("./#v=1&seq=ACGT");
  await openControls(page);
  await page.getByLabel("Sequence text").fill(text);
  await expect(page.getByTestId("contents")).toContainText("6,000 bases");
  const link = await copyLink(page);
  // A character of base64 carries six bits.
  expect((6 * /packed=(.*)/.exec(link)[1].length) / 6000).toBeLessThan(2.1);
  const other = await freshPage(link);
  await openControls(other);
  await expect(other.getByLabel("Sequence text")).toHaveValue(text);

  const cut = await freshPage(link.slice(0, -40));
  await expect(cut.getByRole("alert")).toContainText("cut off or edited");
  await button(cut, "Open it anyway").click();
  await expect(cut.getByRole("alert")).toContainText("sequence is cut off or damaged");
  await expect(ratio(cut)).toHaveCount(0);
});

test("an edited link opens only when the person says so", async ({ page }) => {
  await page.goto("./#v=1&example=tpa-window&algo=mj");
  await page.goto((await copyLink(page)).replace("algo=mj", "algo=twobit"));
  await page.reload();
  await expect(page.getByRole("alert")).toContainText("cut off or edited");
  await button(page, "Open it anyway").click();
  await expect(ratio(page)).toContainText("2.0000");
});

test("Back and Forward work", async ({ page }) => {
  await page.goto("./#v=1&example=tpa-window&algo=mj");
  await chooseAlgorithm(page, "twobit");
  await pick(page, "More", "Tandem repeats");
  await page.goBack();
  await expect(ratio(page)).toContainText("2.0000");
  await page.goBack();
  await expect(ratio(page)).toContainText("1.8535");
  await page.goForward();
  await page.goForward();
  await expect(page.getByTestId("tandem-count")).toBeVisible();
});

test("a file too long for a link is asked for, or comes in a demo file", async ({ page }) => {
  const file = randomDna(400_000);
  await page.goto("./#v=1&seq=ACGT&algo=arith");
  await choose(page, "long.fa", file);
  await openControls(page);
  await page.getByLabel("Region").fill("1-5000");
  await expect(page.getByTestId("model-bits")).toHaveText(/^10,\d\d\d bits/);
  const shown = await ratio(page).textContent();
  const link = await copyLink(page);
  const demo = await downloaded(page, () => button(page, "Save a demo file").click());

  const asked = await freshPage(link);
  await expect(asked.getByRole("alert")).toContainText('"long.fa", which is too long');
  await choose(asked, "long.fa", file);
  await expect(ratio(asked)).toHaveText(shown);

  const given = await freshPage(link);
  await expect(given.getByRole("alert")).toBeVisible();
  await drop(given, { [demo.name]: demo.bytes.subarray(0, -9) });
  await expect(given.getByText("fails its checksum")).toBeVisible();
  await drop(given, { [demo.name]: demo.bytes });
  await expect(ratio(given)).toHaveText(shown);
});
