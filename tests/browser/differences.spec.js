// What changed in a strain: the sentence, the list, the alignment, the dot plot and the exports.

import { existsSync, readFileSync } from "node:fs";
import { RAGOUT } from "../../scripts/lib/ragout.mjs";
import {
  bpb,
  button,
  drop,
  example,
  expect,
  expectDrawn,
  lettersOf,
  menuOf,
  panel,
  randomDna,
  saved,
  substituted,
  test,
} from "./support.js";

const DATA = process.env.BPB_DATA;
const DH1 = `${RAGOUT}/E.Coli/references/DH1.fasta.gz`;

const turned = (bases) =>
  [...bases]
    .reverse()
    .map((base) => "TGCA"["ACGT".indexOf(base)])
    .join("");
const rows = (page) => page.getByTestId("differences").locator("tbody tr");

const LAMBDA = lettersOf(example("lambda"));
/** The capsid gene E starts ATG TCG ATG at 6,135. Its third codon becomes GTG. */
const STRAIN = turned(
  [
    `${LAMBDA.slice(0, 6140)}G${LAMBDA.slice(6141, 10_000)}`,
    turned(LAMBDA.slice(10_000, 12_000)),
    LAMBDA.slice(12_000, 20_000),
    substituted(Buffer.from(LAMBDA.slice(20_000, 20_400)), 16),
    LAMBDA.slice(20_400),
  ].join(""),
);

async function openStrain(page) {
  await page.setViewportSize({ width: 1280, height: 720 });
  await page.goto("./#v=1&algo=mix&recipe=2&ref-example=lambda");
  await page.getByTestId("bits-per-base").waitFor();
  await drop(page, { "strain.txt": STRAIN });
  await expect(page.getByTestId("likeness")).toContainText("26 substitutions and 1 inversion");
}

test("a strain gets a sentence, a folded list, and each change aligned on the forward strand", async ({
  page,
}) => {
  await openStrain(page);
  await expect(page.getByTestId("likeness")).toContainText(
    /^strain.txt is 99.946% identical.*other strand.*rebuilds exactly/,
  );
  await expect(rows(page)).toHaveText([/^inversion/, /diverged25 changes/, /A → GE M3V/]);
  await rows(page).nth(2).click();
  await expect(page.getByTestId("aligned")).toBeInViewport({ ratio: 1 });
  await expect(page.getByTestId("aligned").locator("mark")).toHaveText(["M", "A", "G", "V"]);
  await rows(page).nth(1).click();
  await expect(rows(page)).toHaveCount(25);
  await button(page, "‹ Leave this diverged stretch").click();
  await page.getByLabel("Keep to a gene").fill("E M3");
  await expect(rows(page)).toHaveCount(1);
});

test("the exports are those of bpb, and the dot plot is square on screen and when saved", async ({
  page,
}) => {
  await openStrain(page);
  for (const format of ["vcf", "paf"]) {
    const native = bpb(["differences", "-", "--ref", "examples/lambda.fa", `--${format}`], STRAIN);
    expect(String((await saved(page, "differences", format.toUpperCase())).bytes)).toBe(String(native));
  }
  const canvas = panel(page, "pair-dots").locator("canvas");
  await expectDrawn(canvas);
  const { x, y, width, height } = await canvas.boundingBox();
  expect(height).toBeGreaterThan(300);
  expect(Math.abs(width - height)).toBeLessThan(12);
  const picture = String((await saved(page, "pair-dots", "SVG")).bytes);
  expect(picture).toMatch(/↑ strain.txt \(kb\).*Phage lambda \(kb\) →/);
  await page.mouse.move(x + 100, y + 60);
  await page.mouse.down();
  await page.mouse.move(x + 160, y + 120);
  await page.mouse.up();
  await expect(panel(page, "pair-dots").getByRole("button", { name: "Whole" })).toBeVisible();
});

test("a pair in Relate opens its differences", async ({ page }) => {
  await page.goto(
    "./#v=1&example=16s&view=relate&recipe=2&record=Mycoplasma_mycoides&ref-record=Mycoplasma_capricolum",
  );
  await expect(page.getByTestId("likeness")).toContainText(
    /^Mycoplasma_mycoides is 99\.\d+% identical to Mycoplasma_capricolum/,
  );
  await expect(rows(page).first()).toBeInViewport();
});

test("a tree of 59 fits the window, names the rows of its table, and zooms into a clade", async ({
  page,
}) => {
  const record = (index) =>
    `>genome_${index}\n${substituted(randomDna(600, index < 50 ? 1 : 2), 100 + 7 * index)}\n`;
  await page.setViewportSize({ width: 1280, height: 720 });
  await page.goto("./#v=1&example=16s&view=relate&algo=biocompress2");
  await page.getByTestId("related").waitFor();
  await drop(page, { "many.fa": Array.from({ length: 59 }, (_, index) => record(index)).join("") });
  await expect(page.getByTestId("related")).toContainText("59 sequences");
  await expect(panel(page, "tree").locator("canvas")).toBeInViewport({ ratio: 1 });
  await expect(panel(page, "tree")).not.toContainText("One name in");
  await menuOf(page, "tree").click();
  const choice = page.getByLabel("Zoom into a clade");
  await choice.selectOption(
    await choice.locator("option", { hasText: /^9: / }).first().getAttribute("value"),
  );
  await page.keyboard.press("Escape");
  await expect(panel(page, "tree")).toContainText("9 of the 59 sequences");
  expect(String((await saved(page, "matrix", "SVG")).bytes).match(/genome_/g)).toHaveLength(9);
  await button(page, "Whole tree").click();
  await expect(page).not.toHaveURL(/clade=/);
});

test("DH1 against K-12: the gyrA change and the inversion are one click away", async ({ page }) => {
  test.skip(!DATA || !existsSync(DH1), "needs BPB_DATA and Debian's ragout-examples");
  await page.setViewportSize({ width: 1280, height: 720 });
  await page.goto("./");
  await page
    .locator("input[type=file]")
    .first()
    .setInputFiles([
      { name: "DH1.fasta.gz", mimeType: "application/gzip", buffer: readFileSync(DH1) },
      {
        name: "K-12.gbff.gz",
        mimeType: "application/gzip",
        buffer: readFileSync(`${DATA}/annotated/E_coli_K12_MG1655.gbff.gz`),
      },
    ]);
  await expect(page.getByTestId("likeness")).toContainText("1 inversion", { timeout: 90_000 });
  await expect(rows(page).filter({ hasText: "inversion" })).toContainText("1,207,8");
  await expect(rows(page).filter({ hasText: "inversion" })).toBeInViewport();
  await page.getByLabel("Keep to a gene").click();
  await page.keyboard.type("gyrA");
  await expect(rows(page)).toHaveText([/C → TgyrA D87N/]);
});
