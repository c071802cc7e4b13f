// Untidy files through the page, the warnings about them, and tables that are whole.

import { readFileSync } from "node:fs";
import { crc32 } from "node:zlib";
import {
  archiveOf,
  bpb,
  bpbJson,
  button,
  choose,
  drop,
  expect,
  expectDrawn,
  freshPage,
  panel,
  randomDna,
  ratio,
  saved,
  summary,
  test,
} from "./support.js";

const input = (name) => readFileSync(`tests/fixtures/inputs/${name}`);
const warnings = (page) => page.getByTestId("warnings");
const rowsOf = ({ bytes }) =>
  String(bytes)
    .trimEnd()
    .split("\r\n")
    .map((line) => line.split(","));
const COMPRESSED = /\.(gz|bz2|xz|zst|zip)$/;

test("every case is read or refused in the page as in bpb, and restored", async ({ page }) => {
  test.slow();
  const [, ...cases] = String(input("expected.tsv")).trimEnd().split("\n");
  await page.goto("./#v=1&seq=ACGT&algo=huffman&show=dash");
  for (const [name, , bases, , , words] of cases.map((line) => line.split("\t"))) {
    await choose(page, name, input(name));
    let read;
    try {
      read = bpbJson(["records", "-"], input(name));
    } catch ({ stderr }) {
      await expect(page.getByRole("alert")).toContainText(String(stderr).replace("bpb: ", "").trim());
      expect(String(stderr).toLowerCase()).toContain((words ?? "").toLowerCase());
      continue;
    }
    await expect(summary(page)).toContainText(`${name} (${Number(bases).toLocaleString("en-US")} `);
    for (const warning of read.warnings) await expect(warnings(page)).toContainText(warning);
    await expect(warnings(page)).toHaveCount(Math.min(1, read.warnings.length));
    if (COMPRESSED.test(name) || /\.csv$|^oligo|nbsp/.test(name)) {
      const restored = bpb(["decompress", "-", "-o", "-"], (await archiveOf(page)).bytes);
      if (COMPRESSED.test(name)) expect(bpbJson(["records", "-"], restored).records).toEqual(read.records);
      else expect(restored.equals(input(name))).toBe(true);
    }
  }
});

test("a warning shows in every view, travels in a link, and leads to what was read", async ({ page }) => {
  await page.goto("./#v=1&seq=ACGT");
  await choose(page, "joined.fa", input("cat_header_glued_to_sequence.fa"));
  await expect(warnings(page)).toContainText("glued");
  const [packed] = /packed=[\w-]+/.exec(page.url());
  const other = await freshPage(page.url());
  for (const view of ["compare&algos=arith", "tandem", "windows", "relate", "game"]) {
    await other.goto(`${page.url().split("#")[0]}#v=1&${packed}&view=${view}`);
    await expect(warnings(other)).toContainText("glued");
  }
  await page.setViewportSize({ width: 375, height: 667 });
  expect((await warnings(page).boundingBox()).height).toBeLessThan(32);
  await button(page, "What was read").click();
  await expect(panel(page, "records").getByRole("listitem")).toContainText("It starts a new record.");
  expect(rowsOf(await saved(page, "records", "Save as CSV")).map((row) => row.slice(0, 3))).toEqual([
    ["Record", "Length", "Bases"],
    ["contig_a", "600", "600"],
    ["contig_b", "210", "210"],
  ]);
  await button(page, "Hide").click();
  await expect(panel(page, "gain")).toBeVisible();
});

test("of several files, each warning names its own", async ({ page }) => {
  await page.goto("./#v=1&seq=ACGT");
  await drop(page, { "a.zip": input("several.zip"), "b.txt": input("primer_5_3.txt") });
  await expect(summary(page)).toContainText("against the reference a.zip");
  await expect(warnings(page)).toContainText(/a\.zip: Of this zip file/);
  await expect(warnings(page)).toContainText(/b\.txt: Line 1/);
  await button(page, "Join as records").click();
  await expect(summary(page)).toContainText("260 bases in 3 records");
  await expect(warnings(page)).toContainText(/b\.txt: Line 1.*a\.zip: Of this zip file/);
});

test("what release 1 misread still opens in its links and archives, and nowhere else", async ({ page }) => {
  const name = "phylip_sequential.phy";
  await page.goto(`./#v=1&algo=twobit&seq=${encodeURIComponent(input(name))}`);
  await expect(summary(page)).toContainText("(361 bases)");
  await expect(warnings(page)).toContainText(/as it did in release 1.*PHYLIP/);

  await choose(page, name, input(name));
  await expect(page.getByRole("alert")).toContainText("PHYLIP");
  await page.reload();
  await expect(page.getByRole("alert")).toContainText("PHYLIP");
  await expect(ratio(page)).toHaveCount(0);

  await choose(page, "target.fa.bpb", readFileSync(`tests/fixtures/misread-references/${name}.bpb`));
  await page.locator(".notice input[type=file]").setInputFiles(`tests/fixtures/inputs/${name}`);
  await expect(page.locator(".notice")).toContainText("its checksum matches");
});

test("what release 1 misread still opens in its demo files", async ({ page }) => {
  const file = input("phylip_sequential.phy");
  const link = `#v=1&algo=twobit&file=apes.phy&sum=${crc32(file).toString(16).padStart(8, "0")}`;
  const header = JSON.stringify({ format: "bits-per-base demo", version: 1, link, sizes: [file.length] });
  await page.goto("./#v=1&seq=ACGT");
  await choose(page, "apes.bpbdemo", Buffer.concat([Buffer.from(`${header}\n`), file]));
  await expect(summary(page)).toContainText("(361 bases)");
  await expect(warnings(page)).toContainText(/as it did in release 1.*PHYLIP/);
});

test("with the whole in view, the CSV has every feature and every copy", async ({ page }) => {
  const length = 40_000;
  const count = 3000;
  const features = Array.from(
    { length: count },
    (_, at) => `     gene            ${10 * at + 1}..${10 * at + 8}\n`,
  );
  const file = `LOCUS       g ${length} bp\nFEATURES\n${features.join("")}ORIGIN\n1 ${randomDna(length)}\n//\n`;
  await page.goto("./#v=1&seq=ACGT&algo=biocompress&show=features,copies,profile");
  await choose(page, "many.gb", file);
  await expect(summary(page)).toContainText("40,000 bases");
  await expectDrawn(panel(page, "features").locator("canvas"));
  const listed = rowsOf(await saved(page, "features", "Save as CSV"));
  expect([listed.length, listed.at(-1).slice(0, 4)]).toEqual([1 + count, ["g", "29991", "29998", "forward"]]);
  expect(rowsOf(await saved(page, "profile", "Save as CSV")).length).toBe(1 + length);

  const unit = (seed) => String(randomDna(50, seed));
  const spacers = Array.from({ length: 400 }, (_, seed) => `${unit(0)}${unit(seed + 1)}`);
  await choose(page, "copies.fa", `>c\n${spacers.join("")}`);
  await expect(summary(page)).toContainText("copies.fa");
  const [titles, ...copies] = rowsOf(await saved(page, "copies", "Save as CSV"));
  expect([titles.slice(0, 3), copies.length >= 399]).toEqual([["Record", "Start", "End"], true]);
  const bases = spacers.join("");
  for (const [, start, end, , from, to] of copies.filter((row) => row[6] === copies[0][6]))
    expect(bases.slice(start - 1, end)).toBe(bases.slice(from - 1, to));
});
