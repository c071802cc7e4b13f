// Bringing sequences, and what goes wrong on the way.

import { appendFileSync, truncateSync } from "node:fs";
import {
  button,
  choose,
  chooseExample,
  expect,
  fileInput,
  onDisk,
  paste,
  pick,
  randomDna,
  ratio,
  settled,
  summary,
  test,
} from "./support.js";

/** Makes the page's reading of files wait until `release` is called in it, and counts the reads. */
async function holdReads(page) {
  // The engine's own download is read in the same way.
  await fileInput(page).waitFor({ state: "attached" });
  await page.evaluate(() => {
    const read = Blob.prototype.arrayBuffer;
    const gate = new Promise((resolve) => Object.assign(window, { release: resolve, reads: 0 }));
    Blob.prototype.arrayBuffer = async function () {
      window.reads++;
      await gate;
      return read.call(this);
    };
  });
}

for (const [name, chooseLater, shown] of [
  ["an example", (page) => chooseExample(page, "Phage lambda"), "Phage lambda"],
  ["a paste", (page) => paste(page, "GATTACA"), "Pasted sequence (7 bases)"],
  ["a link", (page) => page.goto("./#v=1&example=alu"), "Alu family"],
  ["Cancel", (page) => button(page, "Cancel").click(), "TPA window"],
]) {
  test(`${name} cancels a slow drop`, async ({ page }) => {
    await page.goto("./#v=1&example=tpa-window&algo=twobit");
    await expect(ratio(page)).toBeVisible();
    await holdReads(page);
    await choose(page, "slow.fa", randomDna(9_000_000));
    await expect(page.getByRole("progressbar", { name: "Reading" })).toBeVisible();
    await expect(ratio(page)).toHaveCount(0);
    await chooseLater(page);
    await expect(summary(page)).toContainText(shown);
    await page.evaluate(() => window.release());
    await settled(page);
    await expect(summary(page)).toContainText(shown);
    expect(await page.evaluate(() => window.reads)).toBe(1);
  });
}

test("a file that changes on disk stays as it was chosen", async ({ page }) => {
  const path = onDisk("edited.fa", randomDna(400_000));
  await page.goto("./#v=1&seq=ACGT&algo=twobit");
  await fileInput(page).setInputFiles(path);
  await expect(summary(page)).toContainText("400,000 bases");
  appendFileSync(path, "ACGT");
  await pick(page, "More", "Tandem repeats");
  await expect(page.getByTestId("tandem-count")).toContainText("400,000 bases");
});

test("a file over the limit is refused before any of it is read", async ({ page }) => {
  const path = onDisk("huge.fa", "");
  truncateSync(path, 2_200_000_000);
  await page.goto("./#v=1&seq=ACGT");
  await holdReads(page);
  await fileInput(page).setInputFiles(path);
  await expect(page.getByRole("alert")).toContainText("huge.fa: This file is over 512 MiB");
  expect(await page.evaluate(() => window.reads)).toBe(0);
});

for (const length of [300, 50_000]) {
  test(`${length} pasted bases with one bad line outlast a reload`, async ({ page }) => {
    const text = `>mine\n${randomDna(length)}\nplease check this line\n`;
    await page.goto("./#v=1&seq=ACGT");
    await expect(ratio(page)).toBeVisible();
    await paste(page, text);
    await expect(page.getByRole("alert")).toContainText("Line 3");
    await page.reload();
    await expect(page.getByRole("alert")).toContainText("Line 3");
    await button(page, "Edit the text").click();
    await expect(page.getByLabel("Sequence text")).toHaveValue(text);
  });
}

test("views go on switching where the address may not change, and it catches up", async ({ page }) => {
  await page.addInitScript(() => {
    delete URL.canParse;
    for (const name of ["pushState", "replaceState"]) {
      const write = history[name].bind(history);
      history[name] = (...values) => {
        if (!window.isAllowed) throw new DOMException("More than 100 times per 30 seconds", "SecurityError");
        write(...values);
      };
    }
  });
  await page.goto("./#v=1&url=https://example.org/x.fa");
  await expect(page.getByText("Nothing has been fetched yet")).toBeVisible();
  await chooseExample(page, "Microsatellite");
  await pick(page, "More", "Tandem repeats");
  await expect(page.getByTestId("tandem-count")).toBeVisible();
  await button(page, "Explore").click();
  await pick(page, "More", "Windows");
  await expect(page.getByTestId("window-count")).toBeVisible();
  await page.evaluate(() => Object.assign(window, { isAllowed: true }) && undefined);
  await expect(page).toHaveURL(/view=windows/);
});
