// Related genomes: links that name their recipe, the differences from a reference, and a leaf to a file.

import {
  archiveOf,
  bpb,
  bpbJson,
  button,
  choose,
  copyLink,
  drop,
  example,
  expect,
  freshPage,
  menuOf,
  panel,
  pick,
  randomDna,
  ratio,
  saved,
  substituted,
  summary,
  test,
} from "./support.js";

const sizeBy = (recipe) =>
  bpbJson(["analyze", "examples/chloroplast.fa", "-p", `recipe=${recipe}`]).bits_per_base.toFixed(4);

const older = (page) => page.getByTestId("older-recipe");

test("a link with no recipe keeps the first, and offers the newest", async ({ page }) => {
  expect(sizeBy(1)).not.toBe(sizeBy(2));
  await page.goto("./#v=1&example=chloroplast&algo=mix");
  await expect(ratio(page)).toContainText(sizeBy(1));
  await button(page, "Pin").click();
  await button(page, "Use the newest recipe").click();
  await expect(ratio(page)).toContainText(sizeBy(2));
  await expect(page.getByTestId("pinned-ratio")).toContainText(sizeBy(1));
  await expect(older(page)).toHaveCount(0);
  await expect(page).toHaveURL(/&recipe=2&.*&pin-recipe=1/);
  expect((await archiveOf(page)).bytes.equals(bpb(["compress", "examples/chloroplast.fa", "-o", "-"]))).toBe(
    true,
  );
});

test("choosing a view that uses mix takes the newest recipe", async ({ page }) => {
  await page.goto("./#v=1&example=16s&algo=mix");
  await expect(older(page)).toBeVisible();
  await pick(page, "More", "Relate");
  await expect(page.getByTestId("related")).not.toContainText("recipe");
  await expect(older(page)).toHaveCount(0);
  await expect(page).toHaveURL(/&recipe=2/);
});

test("a recipe of a later release is refused", async ({ page }) => {
  await page.goto("./#v=1&algo=mix&recipe=9");
  await expect(page.getByRole("alert")).toContainText("recipe 9, which needs a later release");
});

test("the differences from a reference are listed, filtered and saved", async ({ page }) => {
  const lambda = Buffer.from(String(example("lambda")).replace(/^>.*|\s/g, ""));
  const strain = Buffer.concat([
    substituted(lambda.subarray(0, 20_000), 3000),
    randomDna(700),
    lambda.subarray(23_000),
  ]);
  await page.goto("./#v=1&algo=mix&recipe=2&ref-example=lambda");
  await ratio(page).waitFor();
  await choose(page, "strain.txt", strain);
  const list = panel(page, "differences");
  await expect(list).toContainText("8 differences");
  await expect(list.locator("tbody tr").first()).toContainText("lost");
  expect(String((await saved(page, "differences", "TSV")).bytes)).toContain("\tgene:B;CDS:B\t");

  // The example comes with its genes. Its FASTA file alone is what the command gets.
  await drop(page, { "lambda.fa": example("lambda"), "strain.txt": strain });
  await expect(summary(page)).toContainText("against the reference lambda.fa");
  await expect(list).toContainText("8 differences");
  const native = bpb(["differences", "-", "--ref", "examples/lambda.fa"], strain);
  expect(String((await saved(page, "differences", "TSV")).bytes)).toBe(String(native));
  await list.getByLabel("Kind of difference").selectOption("substitution");
  await expect(list.locator("tbody tr")).toHaveCount(6);
  await list.locator("tbody tr").nth(1).click();
  await expect(page).toHaveURL(/zoom=5990-6010&sel=6000/);
});

test("files dropped together are a leaf each, until their records are asked for", async ({ page }) => {
  const genome = randomDna(3000);
  const draft = `>c1\n${genome.subarray(2000)}\n>c2\n${genome.subarray(0, 2000)}\n`;
  await page.goto("./#v=1&example=16s&view=relate&recipe=2");
  await page.getByTestId("related").waitFor();
  await drop(page, { "draft.fa": draft, "done.fa": `>chr\n${genome}\n`, "far.txt": substituted(genome, 20) });
  await expect(page.getByTestId("related")).toContainText(/^3 sequences.*closest are draft and done/);
  const again = await freshPage(await copyLink(page));
  await menuOf(again, "matrix").click();
  await again.getByLabel("Open the pair").selectOption("0");
  await expect(summary(again)).toContainText("draft (3,000 bases in 2 records)");
  await again.keyboard.press("Escape");
  await button(again, "Relate their 4 records").click();
  await expect(again.getByTestId("newick")).toContainText("c2");
});
