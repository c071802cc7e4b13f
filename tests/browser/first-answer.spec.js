// What a person sees, with no click, when they bring their own sequence to the bare address.

import { existsSync } from "node:fs";
import {
  bpbJson,
  button,
  drop,
  example,
  expect,
  expectDrawn,
  freshPage,
  lettersOf,
  panel,
  paste,
  randomDna,
  ratio,
  saved,
  settled,
  substituted,
  summary,
  test,
} from "./support.js";

const LAMBDA = lettersOf(example("lambda"));
const CHLOROPLAST = lettersOf(example("chloroplast"));
const INSULIN =
  "MALWMRLLPLLALLALWGPDPAAAFVNQHLCGSHLVEALYLVCGERGFFYTPKTRREAEDLQVGQVELGGGPGAGSLQPLALEGSLQKRGIVEQCCTSICSLYQLENYCN";

const account = (page) => page.getByTestId("account");
const findings = (page) => page.getByTestId("findings");
const gainCurve = (page) => page.getByRole("img", { name: /^Gain curve/ });

test.use({ viewport: { width: 1280, height: 720 } });

test.beforeEach(async ({ page }) => {
  await page.goto("./");
  await ratio(page).waitFor();
});

/** The page has chosen `mix`, says so, and has put it in the link. */
async function expectMix(page, file) {
  await expect(ratio(page)).toContainText(bpbJson(["analyze", "-"], file).bits_per_base.toFixed(4));
  await expect(summary(page)).toContainText("With Mix, chosen for you");
  await expect(page).toHaveURL(/&algo=mix&recipe=2&/);
}

async function expectAllInView(parts) {
  for (const part of parts) await expect(part).toBeInViewport({ ratio: 0.99 });
}

test("E. coli's GenBank file shows its ratio, account, curve, dashes and eight findings", async ({
  page,
}) => {
  const path = `${process.env.BPB_DATA}/annotated/E_coli_K12_MG1655.gbff.gz`;
  test.skip(!existsSync(path), "needs BPB_DATA");
  await page.locator("input[type=file]").first().setInputFiles(path);
  await expect(ratio(page)).toContainText("1.7914", { timeout: 60_000 });
  const rows = findings(page).locator("tbody tr");
  await expect(rows.first()).toContainText(/7 copies.*rRNA/, { timeout: 60_000 });
  await expect(summary(page)).toContainText(/4,641,652 bases.*1.record.*50\.8%.GC.*Escherichia coli/);
  await expect(summary(page)).toContainText("Most of the saving is in genes");
  await expect(page.getByTestId("scale")).toHaveText("gzip2.24plain2.00this1.79");
  await expectAllInView([ratio(page), account(page), gainCurve(page), page.locator(".dash"), rows.nth(7)]);
  await expect(page.getByTestId("dash").locator(".copy").first()).toBeInViewport();
});

test("a draft in contigs gets its N50, and its findings start by themselves", async ({ page }) => {
  const cuts = [0, 70_000, 110_000, 140_000, CHLOROPLAST.length];
  const draft = cuts
    .slice(1)
    .map((end, index) => `>contig${index}\n${CHLOROPLAST.slice(cuts[index], end)}\n`);
  await drop(page, { "draft.fa": draft.join("") });
  await expectMix(page, draft.join(""));
  await expect(summary(page)).toContainText(
    /draft\.fa \(154,478 bases in 4 records\) · N50.40,000 · 36\.3%.GC/,
  );
  await expect(account(page)).toContainText("inverted copies");
  await expectAllInView([account(page), gainCurve(page), findings(page).locator("tbody tr").first()]);
});

test("a plasmid shows where its bits were saved, and a part shows its stretches", async ({ page }) => {
  const plasmid = `>pTest a made-up plasmid\n${LAMBDA.slice(0, 8000)}${LAMBDA.slice(2000, 2300)}\n`;
  await drop(page, { "plasmid.fa": plasmid });
  await expectMix(page, plasmid);
  await expect(summary(page)).toContainText("a made-up plasmid");
  await expect(findings(page).locator("tbody tr").first()).toContainText(/2 copies of about 30\d bases/);

  const native = bpbJson(["analyze", "-"], plasmid).account;
  const total = native.reduce((sum, row) => sum + row.saved, 0);
  await expect(account(page)).toContainText(`${Math.round(total).toLocaleString("en-US")} bits saved`);
  await account(page)
    .getByRole("button", { name: /^copies/ })
    .click();
  const copies = native.find(({ kind }) => kind === "copies");
  await expect(page.getByTestId("stretches")).toContainText(`${copies.bases} bases save`);
  await expect(page.getByTestId("stretches").locator("tbody tr").first()).toContainText(/^8,0\d\d–8,300/);
  await expect(page.getByTestId("dash").locator(".copy").first()).toBeInViewport();
  await expect(page).toHaveURL(/&part=copies/);
  const bed = String((await saved(page, "stretches", "Save them all as BED")).bytes);
  const lengths = bed
    .trim()
    .split("\n")
    .map((line) => line.split("\t")[2] - line.split("\t")[1]);
  expect(lengths.reduce((sum, length) => sum + length)).toBe(copies.bases);

  await account(page)
    .getByRole("button", { name: /^copies/ })
    .click();
  await expect(findings(page)).toBeVisible();
});

test("a read of 1 kb with nothing to save is told that this is normal", async ({ page }) => {
  const read = `>read\n${randomDna(1000, 5)}\n`;
  await paste(page, read);
  await expectMix(page, read);
  await expect(summary(page)).toContainText("Nothing is saved. That is normal for a short sequence");
  await expect(findings(page)).toContainText("No repeat saves more than chance");
  const shared = await freshPage(page.url());
  await expect(ratio(shared)).toHaveText(await ratio(page).textContent());
});

test("a FASTQ file is counted in reads, which repeat one another", async ({ page }) => {
  const readAt = (index) =>
    `@r${index}\n${LAMBDA.slice(40 * index, 40 * index + 150)}\n+\n${"I".repeat(150)}\n`;
  const reads = Array.from({ length: 100 }, (_, index) => readAt(index)).join("");
  await drop(page, { "reads.fastq": reads });
  await expectMix(page, reads);
  await expect(summary(page)).toContainText(
    /15,000 bases in 100 reads.*reads that repeat parts of earlier ones/,
  );
});

test("a protein gets the best algorithm that takes protein", async ({ page }) => {
  await paste(page, `>insulin\n${INSULIN}\n`);
  await expect(ratio(page)).toContainText("bits per residue");
  await expect(summary(page)).toContainText("Arithmetic coding (order 0), chosen for you");
  await expect(page).toHaveURL(/&algo=arith&order=0&/);
  const size = Number.parseFloat(await ratio(page).textContent());
  for (const { id } of bpbJson(["list"]).filter((algorithm) => algorithm.takes_protein))
    expect(size, id).toBeLessThan(bpbJson(["analyze", "-", "-a", id], INSULIN).bits_per_base);
});

test("two strains open their differences, with the less fragmented one as the reference", async ({
  page,
}) => {
  const strain = substituted(Buffer.from(LAMBDA), 10_000);
  const draft = `>c1\n${strain.subarray(0, 25_000)}\n>c2\n${strain.subarray(25_000)}\n`;
  await drop(page, { "finished.fa": `>chr\n${LAMBDA}\n`, "draft.fa": draft });
  await expect(summary(page)).toContainText(/draft\.fa .*against the reference finished\.fa/);
  await expect(page.getByTestId("differences").locator("tbody tr")).toHaveCount(4);
  await expectAllInView([page.getByTestId("differences"), button(page, "Swap")]);

  await button(page, "Swap").click();
  await expect(summary(page)).toContainText(/finished\.fa .*against the reference draft\.fa/);
  await button(page, "Join as records").click();
  await expect(summary(page)).toContainText("2 files.fa (97,004 bases in 3 records)");
  await expect(panel(page, "differences")).toHaveCount(0);
});

test("five strains open their tree, and can still be joined", async ({ page }) => {
  const strainOf = (every) => [`every${every}.fa`, substituted(Buffer.from(LAMBDA.slice(0, 10_000)), every)];
  await drop(page, Object.fromEntries([5000, 2500, 170, 53, 31].map(strainOf)));
  await expect(page.getByTestId("related")).toContainText(
    /^5 sequences.*closest are every5000 and every2500/,
  );
  await expectDrawn(panel(page, "tree").locator("canvas"));
  await expectAllInView([panel(page, "tree")]);

  await page.getByRole("button", { name: /^join the files as records/ }).click();
  await expect(summary(page)).toContainText("5 files.fa (50,000 bases in 5 records)");
});

test("a few typed bases show their repeat, and the box keeps the focus", async ({ page }) => {
  const box = page.getByLabel("Your own sequence");
  await expectAllInView([box]);
  await box.pressSequentially("GATTACA");
  await expect(page.getByTestId("dash")).toHaveText("G-A-T-T-A-C-A");
  await page.keyboard.type("GATTACA");
  await expect(page.getByTestId("dash")).toHaveText("G-A-T-T-A-C-A-GATTACA");
  await expect(summary(page)).toContainText("chosen for you");
  await expect(page).toHaveURL(/&algo=mj-optimal&.*seq=GATTACAGATTACA/);
});

test("the first screen has fewer than 28 tab stops", async ({ page }) => {
  await settled(page);
  const stops = await page.evaluate(
    () =>
      [...document.querySelectorAll("#app *")].filter(
        (element) => element.tabIndex >= 0 && !element.disabled && element.checkVisibility(),
      ).length,
  );
  expect(stops).toBeGreaterThan(10);
  expect(stops).toBeLessThan(28);
});
