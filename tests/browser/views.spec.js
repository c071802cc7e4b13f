import { readFileSync } from "node:fs";
import {
  archiveOf,
  bpb,
  bpbJson,
  button,
  choose,
  drop,
  example,
  expect,
  expectDrawn,
  menuOf,
  openControls,
  panel,
  pick,
  randomDna,
  ratio,
  saved,
  summary,
  test,
} from "./support.js";

const image = (page, name) => page.getByRole("img", { name });
const rows = (page, name) => page.getByRole("table", { name }).locator("tbody tr");

test("Compare fills in every algorithm as bpb does, beside the published figures", async ({ page }) => {
  await page.goto("./#v=1&example=beta-globin&view=compare&recipe=2");
  await expect(page.getByTestId("quoted")).toContainText("This is the papers’ HUMHBB");
  const names = new Map(bpbJson(["list"]).map(({ id, name }) => [id, name]));
  for (const [rank, native] of bpbJson(["compare", "examples/beta-globin.fa"]).entries()) {
    const row = rows(page, "Comparison").filter({ has: button(page, names.get(native.algorithm)) });
    await expect(row).toContainText(
      native.bits_per_base.toFixed(4) + (native.published?.bits_per_base.toFixed(4) ?? ""),
    );
    await expect(row).toContainText("✓ exactly");
    await expect(rows(page, "Comparison").nth(rank)).toContainText(native.bits_per_base.toFixed(4));
  }
  await expectDrawn(image(page, /^Gain curves/));
  await button(page, "Algorithm").click();
  await expect(rows(page, "Comparison").first()).toContainText("Arithmetic coding");
});

test("Compare on a protein runs the general-purpose methods, and names the refusal of the rest", async ({
  page,
}) => {
  await page.goto("./#v=1&seq=MENLNMDLLYMAAAVMMGLAAIGAAIGIGILGGKFLEG&view=compare");
  await expect(page.getByTestId("compared")).toContainText("log₂ 20");
  await expect(rows(page, "Comparison").filter({ hasText: "DNACompress" }).last()).toContainText(
    "This is a protein",
  );
});

test("GenomeCompress shows its claim as a claim, and the segments it cannot code", async ({ page }) => {
  await page.goto(
    "./#v=1&seq=GAATTTGCAAAAAAAAGCTAATGCCTAGGGTTTTTGCCCCCCCCAAAATCAGTTGCATAGGACG&algo=genomecompress",
  );
  await expect(page.getByTestId("model-bits")).toContainText("190 bits");
  await expect(page.getByTestId("claim")).toContainText("claim: 70 bits");
  await expect(page.getByTestId("dash").locator(".uncodable")).toHaveCount(8);
});

test("an approximate repeat shows its mutations, its arc and its alignment", async ({ page }) => {
  const original = String(randomDna(200));
  const copy = `${original.slice(0, 50)}${original[50] === "A" ? "C" : "A"}${original.slice(51, 100)}TT${original.slice(100, 150)}${original.slice(153)}`;
  await page.goto(`./#v=1&seq=${original}${copy}&algo=dnacompress&sel=300`);
  await expect(page.getByTestId("alignment")).toContainText("1 substitution, 2 bases inserted, 3 deleted");
  for (const [mutation, count] of [
    [".substitution", 1],
    [".insertion", 2],
    [".deletion", 1],
  ]) {
    await expect(page.getByTestId("dash").locator(mutation)).toHaveCount(count);
  }
  await expectDrawn(image(page, /^Arcs/));
});

for (const level of ["fast", "default", "max"]) {
  test(`mix ${level} writes the very bytes in the browser that it writes natively`, async ({ page }) => {
    await page.goto(`./#v=1&example=beta-globin&algo=mix&recipe=2&level=${level}`);
    const { bytes } = await archiveOf(page);
    expect(
      bytes.equals(bpb(["compress", "examples/beta-globin.fa", "-p", `level=${level}`, "-o", "-"])),
    ).toBe(true);
  });
}

test("mix draws its profile and reading frames, and saves the profile as bpb does", async ({ page }) => {
  await page.goto("./#v=1&example=lambda&algo=mix&recipe=2&smooth=500");
  await expectDrawn(image(page, /^The cost of each base/));
  await expectDrawn(image(page, /frame/i));
  expect(String((await saved(page, "profile", "bedGraph")).bytes)).toBe(
    String(bpb(["profile", "examples/lambda.fa", "--bin", "500"])),
  );
  const picture = await saved(page, "profile", "PNG");
  expect([String(picture.bytes.subarray(1, 4)), picture.bytes.length > 20_000]).toEqual(["PNG", true]);
  await pick(page, menuOf(page, "profile"), "Show as a table");
  await expect(rows(page, "Bits per base")).toHaveCount(100);
  expect(String((await saved(page, "profile", "CSV")).bytes)).toMatch(/^Base,Bits per base\r\n\d+,[12]\./);
});

test("tandem repeats are listed, filtered, opened and saved", async ({ page }) => {
  await page.goto("./#v=1&example=beta-globin&view=tandem");
  const native = bpbJson(["tandem", "examples/beta-globin.fa"]);
  await expect(page.getByTestId("tandem-count")).toContainText(`${native.length} tandem repeats`);
  expect(String((await saved(page, "tandems", "BED")).bytes)).toBe(
    String(bpb(["tandem", "examples/beta-globin.fa", "--bed"])),
  );
  await page.getByLabel("Filter").fill("period=2");
  const dimers = native.filter(({ motif }) => motif.length === 2).sort((a, b) => b.gain - a.gain);
  await expect(rows(page, "Tandem repeats")).toHaveCount(dimers.length);
  await rows(page, "Tandem repeats").nth(1).click();
  await expect(
    page.getByRole("heading", { name: `Rupture curve around ${dimers[1].start.toLocaleString("en-US")}` }),
  ).toBeVisible();
  await expect(page.getByTestId("stack")).toContainText(
    new RegExp(`motif ${[...dimers[1].motif].join(" *")}`),
  );
  await expectDrawn(image(page, /^Gain curve/));
});

test("significant windows stand side by side, and a click shows one's dashes", async ({ page }) => {
  await page.goto("./#v=1&example=beta-globin&view=windows&algo=mj-greedy");
  const native = bpbJson(["windows", "examples/beta-globin.fa", "-a", "mj-greedy"]);
  await expect(page.getByTestId("window-count")).toHaveText(new RegExp(`^${native.length} significant`));
  expect(String((await saved(page, "windows", "TSV")).bytes)).toBe(
    String(bpb(["windows", "examples/beta-globin.fa", "-a", "mj-greedy"])),
  );
  const [{ start, end }] = native;
  await rows(page, "Significant windows")
    .filter({ hasText: start.toLocaleString("en-US") })
    .click();
  const { dash } = bpbJson([
    "analyze",
    "examples/beta-globin.fa",
    "-a",
    "mj-greedy",
    "--region",
    `${start}-${end}`,
    "--dash",
  ]);
  await expect(page.getByTestId("dash")).toHaveText(dash);
});

test("a GenBank file shows its own features", async ({ page }) => {
  await page.goto("./#v=1&seq=ACGT");
  await choose(page, "two.gb", readFileSync("tests/fixtures/two-records.gb"));
  await expect(summary(page)).toContainText("two.gb (28 bases in 2 records)");
  await expectDrawn(image(page, /features annotated/));
  await pick(page, menuOf(page, "features"), "Show as a table");
  const cells = ["one.1", "2", "14", "reverse", "CDS", "gag protein", "9..14- 2..5-"];
  await expect(rows(page, "The file’s own features").getByRole("cell")).toHaveText(cells);
});

test("a region is typed or dragged, and keeps the record's positions", async ({ page }) => {
  await page.goto("./#v=1&example=16s&algo=twobit");
  await openControls(page);
  await page.getByLabel("Record", { exact: true }).fill("Mycoplasma_mycoides");
  await page.getByLabel("Region").fill("101-1100");
  await expect(page.getByTestId("model-bits")).toContainText("2,000 bits");
  await expect(page.locator(".dash-positions")).toHaveText(/^101\s/);
  const { x, y: top, width, height } = await image(page, /^Gain curve/).boundingBox();
  // The axis is the plot's last few rows.
  const y = top + height - 20;
  await page.mouse.move(x + width / 2, y + 8);
  await page.mouse.down();
  await page.mouse.move(x + width - 2, y + 8, { steps: 3 });
  await page.mouse.up();
  await expect(page.getByLabel("Region")).toHaveValue(/^5\d\d-1100$/);
});

test("files dropped together become a tree, and a cell opens its pair", async ({ page }) => {
  await page.goto("./#v=1&seq=ACGT&view=relate&recipe=2");
  await expect(page.getByText("Relating needs at least two sequences")).toBeVisible();
  const records = String(example("16s")).split(/(?=>)/);
  await drop(page, Object.fromEntries(records.map((record) => [`${/\w+/.exec(record)}.fa`, record])));
  await expect(page.getByTestId("newick")).toHaveText(bpbJson(["matrix", "examples/16s.fa"]).newick);
  expect(String((await saved(page, "matrix", "PHYLIP")).bytes)).toBe(
    String(bpb(["matrix", "examples/16s.fa", "--format", "phylip"])),
  );
  await expectDrawn(image(page, /^The tree/));
  await image(page, /^Heat map/).click({ position: { x: 290, y: 45 } });
  await expect(page.getByTestId("mutual")).toContainText("mutual information");
  await expectDrawn(panel(page, "pair-dots").locator("canvas"));
  await menuOf(page, "tree").click();
  await page.getByLabel("Root", { exact: true }).selectOption("Streptomyces_ambofaciens");
  await expect(page.getByTestId("newick")).toHaveText(/^\(Streptomyces_ambofaciens:/);
});

test("a long matrix gives its estimate before it starts", async ({ page }) => {
  await page.goto("./#v=1&example=16s&view=relate&level=max");
  await choose(
    page,
    "many.fa",
    Array.from({ length: 200 }, (_, index) => `>s${index}\n${randomDna(20_000, index)}\n`).join(""),
  );
  await expect(page.getByText(/This will take an estimated \d+ min/)).toBeVisible();
  await button(page, "Start").click();
  await button(page, "Cancel").click();
  await expect(page.getByText("Cancelled.")).toBeVisible();
});

test("an archive made against a reference asks for it", async ({ page }) => {
  await page.goto("./#v=1&seq=ACGT");
  await expect(ratio(page)).toBeVisible();
  await drop(page, {
    "x.bpb": bpb(["compress", "examples/alu.fa", "--ref", "examples/microsatellite.fa", "-o", "-"]),
  });
  await expect(page.getByRole("alert")).toContainText("without that reference");
  await page.getByLabel("Choose the reference…").setInputFiles("examples/microsatellite.fa");
  await expect(page.getByText("its checksum matches")).toBeVisible();
});

test("headers, file names and link values stay text", async ({ page }) => {
  const markup = "<img/src=x/onerror=document.title=1>";
  await page.goto(`./#v=1&seq=ACGT&record=${encodeURIComponent(markup)}`);
  await expect(page.getByRole("alert")).toContainText(markup);
  await pick(page, "More", "Tandem repeats");
  await choose(page, `${markup}.fa`, `>=${markup}\n${"CAG".repeat(30)}\n`);
  await expect(rows(page, "Tandem repeats")).toContainText(markup);
  expect(String((await saved(page, "tandems", "CSV")).bytes)).toContain(`\r\n'=${markup},1,90,`);
  await expect(page.locator("img")).toHaveCount(0);
  await expect(page.locator("meta[http-equiv=Content-Security-Policy]")).toHaveAttribute(
    "content",
    /default-src 'none'; script-src 'self' 'wasm-unsafe-eval';/,
  );
});
