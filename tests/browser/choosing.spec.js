// The page chooses again for each sequence, and never overrules the person or their link.

import {
  algorithmButton,
  bpbJson,
  button,
  choose,
  chooseAlgorithm,
  chooseExample,
  copyLink,
  downloaded,
  drop,
  example,
  expect,
  freshPage,
  lettersOf,
  panel,
  paste,
  pick,
  randomDna,
  ratio,
  substituted,
  summary,
  test,
} from "./support.js";

const LAMBDA = Buffer.from(lettersOf(example("lambda")).slice(0, 9000));
const STRAIN = substituted(LAMBDA, 2000);
const PROTEIN = "MENLNMDLLYMAAAVMMGLAAIGAAIGIGILGGKFLEG";

const differences = (page) => page.getByTestId("differences");

async function open(page, link = "") {
  await page.goto(`./${link}`);
  await ratio(page).waitFor();
}

test("the choice is made again for the next sequence, also after a reload, and Back skips no result", async ({
  page,
}) => {
  await open(page);
  await choose(page, "genome.fa", LAMBDA);
  await expect(summary(page)).toContainText("With Mix, chosen for you");
  await page.reload();
  await expect(summary(page)).toContainText("With Mix, chosen for you");
  await paste(page, PROTEIN);
  await expect(ratio(page)).toContainText("bits per residue");
  await page.goBack();
  await expect(summary(page)).toContainText(/genome\.fa.*With Mix, chosen for you/);
});

test("an algorithm that the person chose is kept, until they let the page choose", async ({ page }) => {
  await open(page);
  await chooseAlgorithm(page, "cfact");
  await choose(page, "genome.fa", LAMBDA);
  await expect(summary(page)).toContainText(/genome\.fa.*With Cfact:/);
  await pick(page, "More", "Windows");
  await page.getByTestId("window-count").waitFor();
  await button(page, "Explore").click();
  await expect(summary(page)).toContainText("With Cfact:");
  await paste(page, PROTEIN);
  await expect(page.getByRole("alert")).toContainText("cfact codes DNA only");
  await button(page, "Let the page choose the algorithm").click();
  await expect(ratio(page)).toContainText("bits per residue");
});

test("an algorithm that a link names is kept, and a link's default is not", async ({ page }) => {
  await open(page, "#v=1&example=alu&algo=biocompress2");
  await choose(page, "genome.fa", LAMBDA);
  await expect(summary(page)).toContainText(/genome\.fa.*With Biocompress-2:/);
  await page.goto("./#v=1&example=alu");
  await expect(summary(page)).toContainText(/Alu family.*With Biocompress-2:/);
  await choose(page, "genome.fa", LAMBDA);
  await expect(summary(page)).toContainText("With Mix, chosen for you");
});

test("a lesson's algorithm gives way once the lesson is left", async ({ page }) => {
  await open(page, "#v=1&lesson=pointers&page=2");
  await button(page, "Lessons").click();
  await button(page, "Explore").click();
  await choose(page, "genome.fa", LAMBDA);
  await expect(summary(page)).toContainText("With Mix, chosen for you");
});

test("each example opens with the algorithm that shows its point", async ({ page }) => {
  await open(page);
  for (const [title, algorithm, point] of [
    ["TPA window", "MJ, efficient pointers, optimal", "216.29 bits"],
    ["Virus telomere", "STAR", "tandem repeats"],
    ["Phage lambda", "Mix", "Most of the saving is in genes"],
    ["Chloroplast", "Biocompress-2", "one reverse-complement copy"],
  ]) {
    await chooseExample(page, title);
    await expect(summary(page)).toContainText(
      new RegExp(`${title}.*With ${algorithm}, chosen for you.*${point}`),
    );
  }
});

test("the menu has every algorithm in its family, with a line and its paper", async ({ page }) => {
  await open(page);
  await algorithmButton(page).click();
  for (const { family, name, paper, one_line: line } of bpbJson(["list"])) {
    const group = page
      .getByRole("dialog")
      .locator("section", { has: page.getByRole("heading", { name: family, exact: true }) });
    await expect(group.getByRole("button", { name: `${name} ${paper} ${line}` })).toBeInViewport();
  }
  await page.getByRole("button", { name: /^Options…/ }).click();
  await expect(page.locator("#controls").getByLabel("Motif")).toBeVisible();
});

test("the file that annotations describe is the reference, and keeps them when swapped or shared", async ({
  page,
}) => {
  await open(page);
  await drop(page, {
    "known.fa": `>known\n${LAMBDA}\n`,
    "mine.fa": `>mine\n${STRAIN}ACGT\n`,
    "known.gff3": "##gff-version 3\nknown\t.\tgene\t1900\t2100\t.\t+\t.\tName=abcD\n",
  });
  await expect(summary(page)).toContainText("against the reference known.fa");
  await expect(differences(page)).toContainText("abcD");
  await expect(page.getByTestId("warnings")).toHaveCount(0);

  const other = await freshPage(await copyLink(page));
  const demo = await downloaded(page, () => page.getByRole("button", { name: /demo file/i }).click());
  await expect(other.getByText(/This link uses annotations.*known\.gff3/)).toBeVisible();
  await choose(other, demo.name, demo.bytes);
  await expect(differences(other)).toContainText("abcD");
  await button(other, "Swap").click();
  await expect(summary(other)).toContainText("against the reference mine.fa");
  await expect(differences(other)).toContainText("abcD");
});

test("unrelated files are said to be so, and the next file stands alone", async ({ page }) => {
  await open(page);
  await drop(page, { "phage.fa": LAMBDA, "other.fa": randomDna(5000) });
  await expect(differences(page)).toContainText("These two sequences look unrelated.");
  await choose(page, "third.fa", STRAIN);
  await expect(page.getByTestId("findings")).toBeVisible();
  await expect(page).not.toHaveURL(/ref-/);
});

test("two files differ under an algorithm that takes no reference too, and proteins are joined", async ({
  page,
}) => {
  await open(page, "#v=1&seq=ACGT&algo=arith");
  await drop(page, { "a.fa": STRAIN, "b.fa": LAMBDA });
  await expect(differences(page).locator("tbody tr")).toHaveCount(4);
  await expect(ratio(page)).toContainText(
    bpbJson(["analyze", "-", "-a", "arith"], STRAIN).bits_per_base.toFixed(4),
  );
  await expect(summary(page)).toContainText("Arithmetic coding cannot use a reference");
  await drop(page, { "a.faa": `>a\n${PROTEIN}\n`, "b.faa": `>b\n${PROTEIN}\n` });
  await expect(summary(page)).toContainText("2 files.fa (76 residues in 2 records)");
});

test("an open sequence is compared with another from the summary", async ({ page }) => {
  await open(page);
  await choose(page, "mine.fa", STRAIN);
  await expect(summary(page)).toContainText("mine.fa");
  await expect(page.getByText("Compare with another sequence…")).toBeInViewport();
  await page
    .getByLabel("Compare with another sequence…")
    .setInputFiles({ name: "known.fa", mimeType: "text/plain", buffer: LAMBDA });
  await expect(summary(page)).toContainText(/mine\.fa .*against the reference known\.fa/);
  await expect(differences(page).locator("tbody tr")).toHaveCount(4);
  await expect(panel(page, "differences").and(page.getByTestId("subject"))).toBeVisible();
});

test("a link to two long files opens when both are dropped, in any order", async ({ page }) => {
  const genome = randomDna(310_000);
  const strain = substituted(genome, 100_000);
  await open(page);
  await drop(page, { "a.fa": strain, "b.fa": genome });
  await expect(differences(page).locator("tbody tr")).toHaveCount(3);
  const other = await freshPage(page.url());
  await expect(other.getByRole("alert")).toContainText("Drop that file here");
  await drop(other, { "b.fa": genome, "a.fa": strain });
  await expect(summary(other)).toContainText(/a\.fa .*against the reference b\.fa/);
  await expect(ratio(other)).toHaveText(await ratio(page).textContent());
});
