// Taking the built-in lessons, and lessons that come as files.

import { readFileSync } from "node:fs";
import { crc32 } from "node:zlib";
import {
  button,
  choose,
  downloaded,
  expect,
  expectDrawn,
  LESSONS,
  menuOf,
  pick,
  randomDna,
  ratio,
  saved,
  settled,
  summary,
  test,
} from "./support.js";

const mark = (page) => page.getByTestId("mark");

async function reply(page, text) {
  await page.getByTestId("reply").fill(text);
  await page.keyboard.press("Enter");
}

const lessonFile = (...pages) =>
  JSON.stringify({ format: "bits-per-base lesson", version: 1, title: "Week 3", pages });

const HOW_MANY = {
  link: "example=tpa-window&algo=mj-greedy",
  text: "<b>{this.bases}</b> bases, and {past.length} is code.",
  question: "How many bits?",
  answer: "{this.bits}.",
  check: { number: "{this.bits}", within: 0.5 },
};

/** The last starter, with the changes that its lesson suggests. */
const IMPROVED = readFileSync("examples/models/mix.js", "utf8")
  .replaceAll(/(%|length:) 16/g, "$1 64")
  .replace("< 0.1", "< 0.05")
  .replace("[0.2,", "[0.05,");

/** What a student who has understood would reply, worked out by hand or read off the plot. */
const RIGHT = {
  bits: ["2", "3", 2, "1,75", "2.8"],
  zip: ["0.25", 3, 3, 1],
  pointers: ["log2(5)", "26 - 14 - log2 5", "13", "parse"],
  chance: [2, "4", "500", "0", "planted"],
  chloroplast: [2, "26 000", 1, 3],
  ruptures: ["500", "≈90", 4, "119"],
  claim: [1, 3, "58", "Does it decode?"],
  tree: [3, 1, 2, 3],
  model: ["3", 3, 1, 4, 2, 3, "model"],
};

async function giveRight(page, right) {
  if (typeof right === "number") {
    await page
      .getByRole("radio")
      .nth(right - 1)
      .check();
    await button(page, "Check").click();
  } else if (right === "parse") {
    await page.goto(`${page.url().replace(/check=\w+&/, "")}&joins=${"0".repeat(14)}${"1".repeat(12)}`);
    await button(page, "Check my parse").click();
    await expect(mark(page)).toHaveText("✗ Not right: 279.98 bits");
    await button(page, "Show the answer").click();
  } else if (right === "model") {
    await page.getByRole("textbox", { name: "The model’s code" }).click();
    await page.keyboard.press("ControlOrMeta+a");
    await page.keyboard.insertText(IMPROVED);
    await button(page, "Score my model").click();
    await mark(page).waitFor({ timeout: 90_000 });
  } else if (right === "planted") {
    await page.getByLabel("Your name").fill("Ada");
    await page.keyboard.press("Enter");
    await reply(page, "1");
    await expect(page.getByTestId("hint")).toBeVisible();
    await button(page, "Show the answer").click();
    const [, start] = /It is at (\d+)/.exec(await page.getByTestId("answer").textContent());
    await button(page, "Try again").click();
    await reply(page, start);
  } else await reply(page, right);
}

for (const [index, { id, title, pages }] of LESSONS.entries()) {
  if (!RIGHT[id]) continue;
  test(`every step of "${title}" marks a right reply, and explains it`, async ({ page }) => {
    await page.goto("./#v=1&view=lessons&example=tpa-window");
    await button(page, `Start lesson ${index + 1}`).click();
    for (const [step, right] of RIGHT[id].entries()) {
      await expect(page.getByText(`step ${step + 1} of ${pages.length}`)).toBeVisible();
      await expect(page.locator("main :is(.badge, [data-badge])").first()).toBeVisible();
      await giveRight(page, right);
      if (pages[step].check.text) await expect(mark(page)).toContainText("Kept for your teacher");
      else if (right !== "parse") await expect(mark(page)).toHaveAttribute("data-right", "true");
      await expect(page.getByTestId("answer")).toHaveText(/^[^{}]{40,}$/);
      await expect(page.getByLabel("Lesson", { exact: true })).not.toContainText(/NaN|undefined|Infinity|…/);
      await expect(page.getByRole("alert")).toHaveCount(0);
      await button(page, step + 1 < pages.length ? "Next" : "Finish").click();
    }
    await expect(page.getByTestId("tally")).toHaveText(/^[3-7] of [3-7] right/);
  });
}

test("the figure is covered until the reply, the first reply counts, and it outlasts a reload", async ({
  page,
}) => {
  await page.goto("./#v=1&seq=ACGT");
  await choose(page, "week3.bpblesson", lessonFile(HOW_MANY));
  await expect(page.getByText("<b>128</b> bases, and {past.length} is code.")).toBeVisible();
  await settled(page);
  expect(await page.locator("#app").innerHTML()).not.toMatch(/216\.37|1\.6904|15\.5%|39\.63/);
  await reply(page, "lots");
  await expect(page.getByRole("alert")).toContainText("Type one number");
  await reply(page, "217");
  await expect(mark(page)).toHaveAttribute("data-right", "false");
  await expect(page.getByTestId("hint")).toBeVisible();
  await expect(page.getByTestId("reply")).toBeFocused();
  await button(page, "Finish").click();
  await expect(page.getByTestId("tally")).toHaveText("0 of 1 right.");
  expect(await page.locator("#app").innerHTML()).not.toMatch(/216\.37|1\.6904|15\.5%|39\.63/);
  await button(page, "Previous").click();
  await expect(page.getByTestId("hint")).toBeVisible();
  await reply(page, "218");
  await expect(page.getByTestId("answer")).toHaveText("216.37.");
  await expect(ratio(page)).toContainText("1.6904");
  await button(page, "Try again").click();
  await reply(page, "216,5");
  await expect(mark(page)).toHaveAttribute("data-right", "true");
  await page.reload();
  await expect(mark(page)).toHaveText("✗ Not right: 218");
  await button(page, "Finish").click();
  await expect(page.getByTestId("tally")).toHaveText("0 of 1 right.");
  await button(page, "Clear my progress").click();
  await button(page, "Really clear my name and answers").click();
  await expect(page.getByTestId("reply")).toBeVisible();
});

test("a file carries a long sequence, and a damaged one names its step and field", async ({ page }) => {
  const bases = randomDna(400_000);
  const sum = crc32(bases).toString(16).padStart(8, "0");
  const whole = {
    ...JSON.parse(lessonFile({ link: `file=long.fa&sum=${sum}&algo=twobit`, text: "{this.bits} bits." })),
    files: { [sum]: bases.toString("base64") },
  };
  await page.goto("./#v=1&seq=ACGT");
  await choose(page, "a.bpblesson", lessonFile(HOW_MANY, { ...HOW_MANY, check: { number: "{this.bitz}" } }));
  await expect(page.getByRole("alert")).toContainText(
    "a.bpblesson: Step 2, “check.number”: {this.bitz} is not a figure",
  );
  await choose(page, "b.bpblesson", JSON.stringify(whole).replace(/....(?="}}$)/, ""));
  await expect(page.getByRole("alert")).toContainText(`“files.${sum}”: this sequence is cut off`);
  await choose(page, "renamed.json", JSON.stringify(whole));
  await expect(page.getByText("800,000 bits.")).toBeVisible();
  await expect(summary(page)).toContainText("long.fa (400,000 bases)");
});

for (const [id, gene] of [
  ["lambda", /NC_001416.1,37227,37940,reverse,CDS,cI,/],
  ["chloroplast", /NC_000932,54958,56397,forward,CDS,rbcL,/],
  ["beta-globin", /U01317.1,62187,63610,forward,CDS,HBB,/],
]) {
  test(`the ${id} example shows its genes`, async ({ page }) => {
    await page.goto(`./#v=1&example=${id}&algo=twobit`);
    await expectDrawn(page.getByRole("img", { name: /features annotated/ }));
    expect(String((await saved(page, "features", "CSV")).bytes)).toMatch(gene);
    await expect(page.getByTestId("warnings")).toHaveCount(0);
  });
}

test("on a slow line, an example waits for its genes, so that no export lacks them", async ({ page }) => {
  const asked = page.waitForEvent("request", (request) => request.url().endsWith(".gff3"));
  let arrive;
  const arrived = new Promise((resolve) => {
    arrive = resolve;
  });
  await page.route("**/*.gff3", (route) => arrived.then(() => route.continue()));
  await page.goto("./#v=1&example=lambda&algo=twobit");
  await asked;
  await expect(page.getByRole("progressbar")).toBeVisible();
  await expect(menuOf(page, "features")).toHaveCount(0);
  arrive();
  const file = await downloaded(page, () => pick(page, menuOf(page, "features"), "CSV"));
  expect(String(file.bytes)).toContain("NC_001416.1,37227,37940,reverse,CDS,cI,");
});
