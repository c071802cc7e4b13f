import { existsSync, readFileSync } from "node:fs";
import { gunzipSync, gzipSync } from "node:zlib";
import {
  bpb,
  button,
  choose,
  downloaded,
  drop,
  example,
  expect,
  expectDrawn,
  freshPage,
  lettersOf,
  menuOf,
  panel,
  pick,
  randomDna,
  ratio,
  saved,
  test,
} from "./support.js";

const otherStrand = (bases) =>
  Array.from(bases, (base) => "TGCA"["ACGT".indexOf(base)])
    .reverse()
    .join("");
const fastaFrom = (page, id) =>
  downloaded(page, () => panel(page, id).getByRole("button", { name: "Save as FASTA" }).click());

async function search(page, query) {
  await page.getByRole("searchbox").fill(query);
  await page.getByRole("searchbox").press("Enter");
}

const ELEMENT = String(randomDna(800, 2));
/** An element at 2,001, 4,801 and, inverted, 7,601; then a tandem repeat. */
const PLASMID = [ELEMENT, ELEMENT, otherStrand(ELEMENT), "CAG".repeat(40)]
  .map((part, index) => randomDna(2000, 10 + index) + part)
  .join("");
const GFF = `##gff-version 3
p\t.\tmobile_genetic_element\t2001\t2800\t.\t+\t.\tName=IS1A
p\t.\tmobile_genetic_element\t4801\t5600\t.\t+\t.\tName=IS1B
p\t.\tgene\t101\t400\t.\t-\t.\tName=abcD
elsewhere\t.\tgene\t1\t9\t.\t+\t.\tName=lost
`;

async function openPlasmid(page, link = "") {
  await page.goto(`./#v=1&algo=dnacompress${link}`);
  await ratio(page).waitFor();
  await drop(page, { "p.fa": `>p\n${PLASMID}\n`, "p.gff.gz": gzipSync(GFF) });
  await expect(page.getByText("no record is named elsewhere. The records are p.")).toBeVisible();
}

test("a dip leads to a named finding, its alignment and its FASTA", async ({ page }) => {
  await openPlasmid(page);
  const rows = panel(page, "findings").locator("tbody tr");
  await expect(rows).toContainText([/3 copies.*mobile genetic element: IS1A, IS1B/, /Tandem: 4\d\.\d × /]);
  await rows.first().click();
  await expect(page).toHaveURL(/zoom=4\d\d\d-6\d\d\d/);
  await expect(page.getByTestId("alignment")).toContainText("|".repeat(20));
  await button(page, "Next copy").click();
  await expect(panel(page, "finding")).toContainText("identical to the reverse complement of");
  await page.getByLabel("Other strand").check();
  const { bytes } = await fastaFrom(page, "finding");
  expect(String(bytes)).toMatch(/^>p:7\d\d\d-8\d\d\d\(-\)/);
  expect(lettersOf(bytes)).toContain(ELEMENT);
  const pairs = await saved(page, "findings", "Save every pair of copies as TSV");
  expect(String(pairs.bytes)).toBe(String(bpb(["repeats", "-"], `>p\n${PLASMID}\n`)));
  await pick(page, menuOf(page, "findings"), "Dot plot");
  await expectDrawn(panel(page, "dots").locator("canvas"));
});

test("one box finds names, places and motifs, and says why it finds nothing", async ({ page }) => {
  await openPlasmid(page);
  const hit = page.getByTestId("hit");
  await search(page, "abcd");
  await expect(hit).toContainText("abcD gene is at 101–400: 300 bases on the − strand");
  await search(page, "p:1-1.2kb");
  await expect(hit).toContainText("At 1,000–1,200");
  await search(page, `${ELEMENT.slice(0, 19)}N`);
  await expect(panel(page, "search")).toContainText("1 of 3");
  await button(page, "Previous hit").click();
  await expect(hit).toContainText("8,381–8,400: 20 bases on the − strand");
  await expect(page).toHaveURL(/zoom=8371-8410/);
  await search(page, "lacZ");
  await expect(page.getByRole("alert")).toContainText("no feature here has that name");
});

test("annotations are priced by kind, survive a bad file, and travel in a demo file", async ({ page }) => {
  await openPlasmid(page, "&show=kinds");
  const kinds = (own) => panel(own, "kinds").locator("tbody tr");
  await expect(kinds(page).first()).toContainText(/mobile_genetic_element1,6001\.0/);
  await choose(page, "bad.bed", "# sites\np\t7\tlater\n");
  await expect(page.getByRole("alert")).toContainText(
    'bad.bed: Line 2: "later" in column 3 is not a position.',
  );
  await choose(page, "more.bed", "p\t5\t9\n");
  await expect(kinds(page)).toHaveCount(4);
  await button(page, "Share").click();
  const demo = await downloaded(page, () => page.getByRole("button", { name: /demo file/i }).click());

  const other = await freshPage(page.url());
  await expect(other.getByText(/This link uses annotations.*p\.gff\.gz/)).toBeVisible();
  await choose(other, demo.name, demo.bytes);
  await expect(kinds(other)).toHaveCount(4);
  await pick(other, "Options of the result", "Remove the annotations");
  await expect(panel(other, "kinds")).toContainText("This needs features");
});

test("predicted genes are a track, and save as the GFF3 of bpb", async ({ page }) => {
  await page.goto("./#v=1&example=lambda&show=genes,fasta&sel=7000&zoom=6991-7010");
  await expectDrawn(panel(page, "genes").locator("canvas"));
  const { bytes } = await saved(page, "genes", "Save as GFF3");
  expect(String(bytes)).toBe(String(bpb(["genes", "examples/lambda.fa", "--gff"])));
  const lambda = lettersOf(example("lambda"));
  expect(lettersOf((await fastaFrom(page, "genes")).bytes)).toBe(lambda.slice(6134, 7160));
  await expect(page.getByTestId("fasta")).toContainText(":6135-7160(+) E gene");
  await page.getByLabel("What to take").selectOption("What is in view");
  await expect(page.getByTestId("fasta")).toContainText(`:6991-7010(+)\n${lambda.slice(6990, 7010)}`);
});

test("an example's own genes are priced too", async ({ page }) => {
  await page.goto("./#v=1&example=chloroplast&show=kinds");
  await expect(panel(page, "kinds").locator("tbody")).toContainText(/CDS.*in no feature|in no feature.*CDS/);
});

test("E. coli with its GFF3: lacZ is found and saved, and every feature exported", async ({ page }) => {
  const data = process.env.BPB_DATA;
  test.skip(!data || !existsSync(data), "needs BPB_DATA");
  const [genome, gff] = ["genomes/E_coli_K12_MG1655.fa", "annotated/E_coli_K12_MG1655.gff.gz"].map(
    (path) => `${data}/${path}`,
  );
  await page.goto("./#v=1&algo=arith");
  await ratio(page).waitFor();
  await page.locator("input[type=file]").first().setInputFiles(genome);
  await expect(page.getByText("4,641,652 bases")).toBeVisible();
  await page.locator("input[type=file]").first().setInputFiles(gff);
  await panel(page, "features").waitFor();

  const exported = String((await saved(page, "features", "Save as CSV")).bytes);
  const lines = String(gunzipSync(readFileSync(gff))).match(/^\S+\t\S+\t(?!region)\S+\t.*?\tID=[^;\n]+/gm);
  const ids = new Set(lines.map((line) => line.split("\tID=")[1]));
  expect(exported.trim().split("\n")).toHaveLength(1 + ids.size);

  await search(page, "lacZ");
  await expect(page.getByTestId("hit")).toContainText("363,231–366,305");
  const { bytes } = await fastaFrom(page, "search");
  expect(String(bytes)).toMatch(/^>NC_000913.3:363231-366305\(-\) lacZ gene\nATGACCATGATTACGGATTC/);
  expect(lettersOf(bytes)).toBe(otherStrand(lettersOf(readFileSync(genome)).slice(363_230, 366_305)));

  const rows = panel(page, "findings").locator("tbody tr");
  await expect(rows.nth(0)).toContainText(/7 copies.*rRNA/, { timeout: 60_000 });
  await expect(rows.nth(1)).toContainText("insertion sequence: IS5");
});
