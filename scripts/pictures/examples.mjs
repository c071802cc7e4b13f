// The worked examples of the manual. Each one does what its page tells the reader to do.

import { join } from "node:path";
import { RAGOUT } from "../lib/ragout.mjs";
import { stop } from "../lib/shell.mjs";

/** @typedef {import("@playwright/test").Page} Page */

/**
 * @typedef {object} Example
 * @property {string} file The picture's path in docs/.
 * @property {string} [link] Without a link, the example starts at the bare address.
 * @property {(page: Page) => Promise<void>} [act]
 * @property {string[]} shows The manual quotes these from the page. No picture is made if one is missing.
 */

const data = (path = "") =>
  join(process.env.BPB_DATA ?? stop("Set BPB_DATA to the folder of test data. See docs/data.md."), path);

/** @type {(page: Page, ...files: string[]) => Promise<void>} */
const drop = (page, ...files) => page.locator("input[type=file]").first().setInputFiles(files);

/** @type {(page: Page, name: string) => Promise<void>} */
const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

/** @type {(page: Page, menu: string, item: string) => Promise<void>} */
async function pick(page, menu, item) {
  await press(page, menu);
  await page.getByRole("dialog").getByRole("button", { name: item }).first().click();
}

/** @type {(page: Page, label: string, text: string) => Promise<void>} */
const fill = (page, label, text) => page.getByLabel(label, { exact: true }).fill(text);

/** @type {(page: Page, name: string) => Promise<void>} */
const waitForResult = (page, name) => page.getByTestId("facts").getByText(name).first().waitFor();

const PRIMERS = `Name,Sequence
27F,5'-AGAGTTTGATCMTGGCTCAG-3'
1492R,5'-TACGGYTACCTTGTTACGACTT-3'
`;

/** @type {Example[]} */
export const EXAMPLES = [
  {
    file: "screenshot.png",
    async act(page) {
      await drop(page, data("annotated/E_coli_K12_MG1655.gbff.gz"));
      await page.locator("[data-testid=findings][aria-busy=false]").waitFor();
    },
    shows: ["1.7914", "genes 61%", "7 copies of about 5,345 bases"],
  },
  {
    file: "pictures/teaching.webp",
    async act(page) {
      await press(page, "Lessons");
      await press(page, "Start lesson 2");
      await press(page, "Next");
      await page.getByRole("radio", { name: "over 2 bits" }).check();
      await press(page, "Check");
    },
    shows: ["✓ Right", "2.37"],
  },
  {
    file: "pictures/setting-work.webp",
    async act(page) {
      await pick(page, "Help and display", "Add as a step");
      await fill(page, "Title of the lesson", "Week 3");
      await fill(page, "Text", "This is human DNA with a tandem repeat in it.");
      await fill(page, "Question", "Where is the repeat?");
      await page.getByLabel("Answered by").selectOption("A place on the plot");
      await page.getByLabel("Take it from a figure").selectOption("{this.repeatPlace}");
    },
    shows: ["Place of the best repeat: 443–573"],
  },
  {
    file: "pictures/own-model.webp",
    link: "#v=1&example=beta-globin&algo=own",
    act: (page) => pick(page, "Starters", "3."),
    shows: ["1.9151", "4.2% under", "decodes exactly"],
  },
  {
    file: "pictures/links.webp",
    link: "#v=1&example=chloroplast&algo=biocompress2",
    async act(page) {
      await press(page, "Share");
      await fill(page, "Title", "An inverted repeat");
      await page.getByLabel("Note").fill("Why does the curve rise so fast at the end?");
    },
    shows: ["An inverted repeat", "Why does the curve rise"],
  },
  {
    file: "pictures/algorithms.webp",
    async act(page) {
      await press(page, "Lessons");
      await press(page, "Open Three ways to cut one window");
    },
    shows: ["237.25 bits", "5 repeats", "216.37 bits", "9 repeats", "216.29 bits"],
  },
  {
    file: "pictures/genomes.webp",
    async act(page) {
      await drop(page, data("genomes/yeast_all_1997.fa"));
      await waitForResult(page, "yeast");
      await pick(page, "More", "Records");
      await press(page, "Compress every record");
      await page.getByTestId("every-record").waitFor();
    },
    shows: ["1.8430", "16 records", "230,2091.7582"],
  },
  {
    file: "pictures/findings.webp",
    link: "#v=1&example=chloroplast&algo=mix&recipe=2",
    async act(page) {
      await pick(page, "Options of the result", "What is in this sequence?");
      await page.getByTestId("alignment").waitFor();
    },
    shows: ["2 copies of about 26,264 bases", "51,821", "128,215–154,478", "84,171–110,434"],
  },
  {
    file: "pictures/annotations.webp",
    async act(page) {
      await drop(page, data("genomes/E_coli_K12_MG1655.fa"), data("annotated/E_coli_K12_MG1655.gff.gz"));
      await waitForResult(page, "E_coli");
      await page.getByPlaceholder("Gene, position or motif").fill("lacZ");
      await page.keyboard.press("Enter");
      await page.getByLabel("As protein").first().check();
    },
    shows: ["363,231–366,305", "on the − strand"],
  },
  {
    file: "pictures/tandem-repeats.webp",
    async act(page) {
      await drop(page, data("genomes/HTT_gene.fa"));
      await waitForResult(page, "HTT");
      await pick(page, "More", "Tandem repeats");
      await fill(page, "Filter", "CAG");
    },
    shows: ["1 of 54 repeats", "197260CAG321.3191"],
  },
  {
    file: "pictures/differences.webp",
    async act(page) {
      const strain = join(RAGOUT, "E.Coli/references/DH1.fasta.gz");
      await drop(page, strain, data("annotated/E_coli_K12_MG1655.gbff.gz"));
      await page.getByPlaceholder("Gene", { exact: true }).fill("gyrA");
      await page.getByRole("row", { name: "D87N" }).click();
      await page.getByTestId("aligned").waitFor();
    },
    shows: ["99.994% identical", "1 of 284 differences", "C → T", "gyrA D87N", "2,339,162"],
  },
  {
    file: "pictures/distances.webp",
    link: "#v=1&example=mitochondria",
    act: (page) => pick(page, "More", "Relate"),
    shows: ["human and orangutan, at a distance of 0.38"],
  },
  {
    file: "pictures/formats.webp",
    async act(page) {
      const file = { name: "primers.csv", mimeType: "text/csv", buffer: Buffer.from(PRIMERS) };
      await page.locator("input[type=file]").first().setInputFiles(file);
      await press(page, "What was read");
    },
    shows: ["names in column 1", "has 5' or 3' marks", "27F2019"],
  },
];
