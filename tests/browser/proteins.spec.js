// Genes that are related only as proteins.

import { archiveOf, bpb, expect, panel, saved, test } from "./support.js";

const LINK = "./#v=1&example=chloroplast&algo=mix&recipe=2";

for (const level of ["fast", "default", "max"]) {
  test(`the page and bpb write the same archive at the level ${level}`, async ({ page }) => {
    await page.goto(`${LINK}&level=${level}`);
    const native = bpb(["compress", "examples/chloroplast.fa", "-p", `level=${level}`, "-o", "-"]);
    expect((await archiveOf(page)).bytes.equals(native)).toBe(true);
  });
}

test("a gene of a family is shown aligned as amino acids, and every one is saved", async ({ page }) => {
  await page.goto(`${LINK}&level=max&show=families,copies`);
  const families = panel(page, "families");
  await expect(panel(page, "copies")).toContainText("alike as proteins");
  await families.locator("tbody tr").nth(1).click();
  await expect(page.getByTestId("alignment")).toContainText(/both as amino acids\. Of \d+, \d+ are the same/);
  await expect(page.getByTestId("alignment").locator("pre").first()).toContainText(/[DEFHIKLPQRSVW]/);

  const genes = Number(/(\d+) genes in/.exec(await families.innerText())[1]);
  const { bytes } = await saved(page, "families", /CSV/);
  expect(String(bytes).trimEnd().split("\r\n")).toHaveLength(1 + genes);
});
