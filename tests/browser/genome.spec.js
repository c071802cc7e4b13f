// A genome that is too large to hold, and the list of any file's records.

import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { compressInParts } from "../../lib/library.js";
import {
  bpbJson,
  button,
  choose,
  chooseAlgorithm,
  copyLink,
  downloaded,
  example,
  expect,
  freshPage,
  lettersOf,
  panel,
  pick,
  randomDna,
  ratio,
  test,
} from "./support.js";

/** chr1 is just past the size from which a file is opened by its records. */
const LINES = 1_010_000;
const GLOBIN = lettersOf(example("beta-globin"));
const GENES = [
  "##gff-version 3",
  "2\t.\tgene\t62137\t63742\t.\t+\t.\tID=g1;Name=HBB",
  "2\t.\tgene\t100\t400\t.\t+\t.\tID=g2;Name=TWICE",
  "1\t.\tgene\t70000000\t70000300\t.\t+\t.\tID=g3;Name=TWICE",
  "",
].join("\n");

let folder;
const path = (name) => join(folder, name);

test.beforeAll(() => {
  folder = mkdtempSync(join(tmpdir(), "bpb-genome-"));
  const block = String(randomDna(1e6)).replace(/.{100}/g, "$&\n");
  const first = `>chr1\n${block.repeat(LINES / 1e4)}`;
  writeFileSync(path("genome.fa"), `${first}>chr2 globin\n${GLOBIN}\n`);
  const index = [
    `chr1\t${100 * LINES}\t6\t100\t101`,
    `chr2\t${GLOBIN.length}\t${first.length + 13}\t${GLOBIN.length}\t${GLOBIN.length + 1}`,
  ];
  writeFileSync(path("genome.fa.fai"), `${index.join("\n")}\n`);
  writeFileSync(path("genes.gff.gz"), gzipSync(GENES));
});
test.afterAll(() => rmSync(folder, { recursive: true }));

const dropFiles = (page, ...names) => page.locator("input[type=file]").first().setInputFiles(names.map(path));
const rows = (page) => page.getByTestId("record-list").locator("tbody tr");

async function open(page, query) {
  await page.getByLabel("A record, a region or a gene of the genome").fill(query);
  await page.keyboard.press("Enter");
}

test("a large genome lists its records, and a region keeps its positions in a link", async ({ page }) => {
  await page.goto("");
  await dropFiles(page, "genome.fa");
  await expect(rows(page)).toHaveText([/chr1101,000,000101,000,000/, /chr273,308.*globin/]);
  await open(page, "chr2:90,000-91,000");
  await expect(page.getByRole("alert")).toContainText("past the end of chr2, at 73,308");
  await open(page, "chr2:60,001-64,000");
  const expected = bpbJson([
    "analyze",
    path("genome.fa"),
    "--region",
    "chr2:60001-64000",
  ]).bits_per_base.toFixed(4);
  await expect(page.getByTestId("facts")).toContainText("chr2:60001-64000 of genome (4,000 bases)");
  await expect(ratio(page)).toContainText(expected);
  await expect(panel(page, "dash")).toContainText(/6[0-3],\d{3}/);

  const other = await freshPage(await copyLink(page));
  await expect(ratio(other)).toContainText(expected);
  await expect(panel(other, "dash")).toContainText(/6[0-3],\d{3}/);
  await choose(other, "genes.gff", GENES);
  await expect(other).toHaveURL(/annotations-file=genes.gff/);
  await expect(other.getByTestId("warnings")).not.toContainText("left out");

  await page.keyboard.press("Escape");
  await page.getByRole("button", { name: /All records/ }).click();
  await button(page, "chr2").click();
  await expect(page.getByTestId("facts")).toContainText("chr2 of genome (73,308 bases)");
  await page.goBack();
  await expect(rows(page)).toHaveCount(2);
  await page.reload();
  await expect(page.getByRole("alert")).toContainText("Drop that file here");
  await dropFiles(page, "genome.fa", "genome.fa.fai");
  await expect(rows(page)).toHaveText([/^chr1101,000,000$/, /^chr273,308$/]);
});

test("a long part travels as a demo file that holds only its bases", async ({ page }) => {
  await page.goto("#v=1&seq=ACGT&algo=twobit");
  await dropFiles(page, "genome.fa", "genome.fa.fai");
  await open(page, "chr1:90,000,001-90,400,000");
  await expect(page.getByTestId("facts")).toContainText("400,000 bases");
  await button(page, "Share").click();
  const demo = await downloaded(page, () => page.getByRole("button", { name: /demo file/i }).click());
  expect(demo.bytes.length).toBeLessThan(410_000);
  const other = await freshPage(page.url().replace(/#.*/, ""));
  await choose(other, demo.name, demo.bytes);
  await expect(panel(other, "dash")).toContainText(/90,[0-3]\d\d,\d{3}/);
});

test("a gene is found in annotations that are dropped after the genome", async ({ page }) => {
  await page.goto("");
  await dropFiles(page, "genome.fa");
  await open(page, "hbb");
  await expect(page.getByRole("alert")).toContainText("drop the genome’s GFF3");
  await dropFiles(page, "genes.gff.gz");
  await expect(page.getByTestId("record-count")).toContainText("Genes are searched in genes.gff.gz");
  await open(page, "hbb");
  await expect(page.getByTestId("facts")).toContainText("chr2:61137-64742");
  await expect(panel(page, "features")).toBeAttached();
  await open(page, "TWICE");
  await page.getByLabel("TWICE is in 2 places").selectOption("chr1:69999000-70001300");
  await expect(page.getByTestId("facts")).toContainText("TWICE, chr1:69999000-70001300");
});

test("every record of a genome is coded, a long one in parts", async ({ page }) => {
  await page.goto("#v=1&seq=ACGT&algo=twobit");
  await dropFiles(page, "genome.fa");
  await button(page, "Compress every record").click();
  await expect(page.getByTestId("every-record")).toContainText(
    /^2\.0000.*1 record is too long for one run, and coded in parts/,
    { timeout: 90_000 },
  );
  await expect(rows(page).first()).toContainText("2.00002");
});

test("every record of an ordinary file gets the size that it has alone", async ({ page }) => {
  await page.goto("#v=1&example=16s");
  await pick(page, "More", "Records");
  await chooseAlgorithm(page, "arith");
  await button(page, "Compress every record").click();
  await page.getByTestId("every-record").waitFor();
  const name = "Mycoplasma_mycoides";
  const alone = bpbJson([
    "analyze",
    "examples/16s.fa",
    "--record",
    name,
    "-a",
    "arith",
  ]).bits_per_base.toFixed(4);
  await expect(rows(page).filter({ hasText: name })).toContainText(alone);
  await button(page, name).click();
  await expect(ratio(page)).toContainText(alone);
});

test("an index alone is explained, and an archive in parts is restored", async ({ page }) => {
  await page.goto("");
  await dropFiles(page, "genome.fa.fai");
  await expect(page.getByRole("alert")).toContainText("genome.fa.fai is an index");
  const file = example("alu");
  const pieces = [];
  compressInParts({ size: file.length, read: (at, length) => file.subarray(at, at + length) }, (bytes) =>
    pieces.push(bytes),
  );
  const restored = await downloaded(page, () => choose(page, "alu.fa.bpb", Buffer.concat(pieces)));
  expect(restored.bytes).toEqual(file);
});
