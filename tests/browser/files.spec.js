// People's own files: the page reads the table of cases as `bpb` does, and saves proteins.

import { readFileSync } from "node:fs";
import { zipSync } from "fflate";
import {
  bpb,
  bpbJson,
  button,
  choose,
  downloaded,
  drop,
  example,
  expect,
  freshPage,
  lettersOf,
  panel,
  ratio,
  saved,
  substituted,
  test,
} from "./support.js";

const pathOf = (name) => `tests/fixtures/files/${name}`;
const bytesOf = (name) => readFileSync(pathOf(name));
const filesOf = (...names) => Object.fromEntries(names.map((name) => [name, bytesOf(name)]));

const CASES = readFileSync(pathOf("expected.tsv"), "utf8")
  .split("\n")
  .slice(1, -1)
  .map((row) => row.split("\t"));

/** The rows of the table in "What was read", each with its first `count` cells. */
const rowsOf = (page, count) =>
  panel(page, "records")
    .locator("tbody tr")
    .evaluateAll(
      (rows, count) =>
        rows.map((row) => [...row.cells].slice(0, count).map((cell) => cell.textContent.replaceAll(",", ""))),
      count,
    );

async function expectReadAsBpb(page, [file, annotations, , , , has, lacks]) {
  const { records, warnings } = bpbJson([
    "records",
    pathOf(file),
    ...(annotations ? ["--annotations", pathOf(annotations)] : []),
  ]);
  const listed = records.map(({ name, length, bases, features }) =>
    [name, length, bases, features.length].map(String),
  );
  await expect.poll(() => rowsOf(page, 4)).toEqual(listed);
  const read = panel(page, "records");
  for (const warning of warnings) await expect(read).toContainText(warning.replace(/^In \S+: /, ""));
  await expect(read).toContainText(has, { ignoreCase: true });
  if (lacks) await expect(read).not.toContainText(lacks);
  const parts = records.flatMap(({ name, features }) =>
    features.flatMap(({ kind, label, parts }) =>
      parts.map(({ start, end, strand }, index) =>
        [
          name,
          kind,
          label,
          `${index + 1} of ${parts.length}`,
          start,
          end,
          strand === "+" ? "forward" : "reverse",
        ].map(String),
      ),
    ),
  );
  if (parts.length === 0) return;
  const features = read.getByRole("button", { name: "Features", exact: true }).first();
  await features.click();
  await expect.poll(() => rowsOf(page, 7)).toEqual(parts);
}

for (const way of ["together", "one after the other"]) {
  test(`every case of the table is read as bpb reads it, dropped ${way}`, async ({ page }) => {
    for (const row of CASES.filter(([, annotations]) => annotations || way === "together")) {
      const [file, annotations, outcome, , , has, lacks] = row;
      await test.step(`${file} ${annotations}`, async () => {
        await page.goto("#v=1&seq=GATTACA&algo=twobit&show=records");
        await expect.poll(() => rowsOf(page, 2)).toEqual([["sequence", "7"]]);
        const names = annotations ? [file, annotations] : [file];
        await drop(page, filesOf(...(way === "together" ? names : [file])));
        if (outcome.includes("refuse")) {
          await expect(page.getByRole("alert")).toContainText(new RegExp(`${file}.*${has}`, "i"));
          await expect(page.getByRole("alert")).not.toContainText(lacks, { ignoreCase: true });
          return;
        }
        if (way !== "together") {
          await expect(page.locator("#sequence-button")).toContainText(file);
          await drop(page, filesOf(annotations));
        }
        await expectReadAsBpb(page, row);
      });
    }
  });
}

test("a GFF3 file with sequences annotates its own genome, and is compared with another", async ({
  page,
}) => {
  await page.goto("");
  await drop(page, filesOf("ctg.fa", "prokka_with_fasta.gff"));
  await expect(page).toHaveURL(/file=ctg.fa.*annotations-file=prokka/);
  const strain = `>ctg1\n${substituted(Buffer.from(lettersOf(bytesOf("ctg.fa"))), 150)}`;
  await drop(page, { "strain.fa": strain, ...filesOf("prokka_with_fasta.gff") });
  await expect(page.getByTestId("differences")).toContainText("abcA");
});

test("a zip's annotations stay with their own genome, and its genes are found from the other", async ({
  page,
}) => {
  const strain = Buffer.from(`>ctg1\nTTGACCATGA${lettersOf(bytesOf("ctg.fa"))}`);
  await page.goto("");
  await drop(page, {
    "old.zip": zipSync(filesOf("ctg.fa", "tags.gff3")),
    "new.zip": zipSync({ "new.fa": strain }),
  });
  await expect(page).toHaveURL(/ref-annotations-file=old/);
  await expect(page).not.toHaveURL(/&annotations-file/);
  await page.getByRole("searchbox").fill("yzzQ");
  await page.getByRole("searchbox").press("Enter");
  await expect(page.getByTestId("hit")).toContainText(/110–410.*reference, at ctg1:100-400/);
});

test("a link of release 2 to a table shows the bases that it did, and a new link the right ones", async ({
  page,
}) => {
  const text = String(bytesOf("name_starts_with_hash.csv"));
  await page.goto(`#v=1&seq=${encodeURIComponent(text)}&algo=twobit`);
  await expect(page.getByTestId("model-bits")).toContainText("80 bits");
  await expect(page.getByTestId("warnings")).toContainText("as it did in release 2");
  await choose(page, "sheet.csv", text);
  await expect(page.getByTestId("model-bits")).toContainText("120 bits");
  const other = await freshPage(page.url());
  await expect(other.getByTestId("model-bits")).toContainText("120 bits");
});

test("a gene is saved as protein, alone or with all the others", async ({ page }) => {
  await page.goto("#v=1&seq=GATTACA&algo=twobit&show=search,features");
  await drop(page, filesOf("ctg.fa", "multi_parent.gff3"));
  await expect(panel(page, "features").locator("canvas")).toBeVisible();
  const all = await saved(page, "features", "Save the proteins");
  expect(all.bytes).toEqual(
    bpb(["records", pathOf("ctg.fa"), "--annotations", pathOf("multi_parent.gff3"), "--proteins"]),
  );

  await page.goto("#v=1&example=lambda&algo=twobit&show=genes&sel=7000");
  await page.getByLabel("As protein").check();
  const one = await downloaded(page, () => button(page, "Save as FASTA").click());
  expect(String(one.bytes)).toMatch(
    /^>NC_001416.1:6135-7160\(\+\) predicted gene \[transl_table=11\]\nMSMYTTAQLL/,
  );
  expect((await saved(page, "genes", "Save the proteins")).bytes).toEqual(
    bpb(["genes", "-", "--proteins"], example("lambda")),
  );
});

test("predicted genes warn of introns, and take another genetic code", async ({ page }) => {
  await page.goto("#v=1&example=beta-globin&algo=twobit&show=genes");
  await expect(page.getByTestId("intron-warning")).toContainText(
    "does not look like a genome without introns",
  );
  await page.goto("#v=1&example=lambda&algo=twobit&show=genes");
  await expect(ratio(page)).toBeVisible();
  await page.getByLabel("Genetic code", { exact: true }).selectOption("4");
  await expect(panel(page, "genes")).toContainText("The genetic code is 4");
});
