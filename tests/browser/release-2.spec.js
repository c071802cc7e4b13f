// What people stored with release 2 opens, whole, whatever the page has come to look like.
//
// Release 2 itself wrote the data in tests/golden/release-2/. Neither that nor this file is ever edited
// to pass. How the page is driven is in release-2-steps.js, which may change.

import { readFileSync } from "node:fs";
import * as steps from "./release-2-steps.js";
import { expect, test } from "./support.js";

const golden = (name) => `tests/golden/release-2/${name}`;
const goldenText = (name) => readFileSync(golden(name), "utf8").trim();
const goldenJson = (name) => JSON.parse(goldenText(name));

const BUILT_IN_LESSONS = goldenJson("built-in-lessons.json");
const WEEK_3 = goldenJson("week-3.bpblesson");
const WEEK_4_LINK = goldenText("week-4-link.txt");
const FAIR_MODEL = "// A fair guess for week 3\nfunction predict() { return [1, 1, 1, 1]; }";

const body = (page) => page.locator("body");
const panel = (page, id) => page.locator(`[data-panel=${id}]`);
const choose = (page, paths) => page.locator("input[type=file]").first().setInputFiles(paths);

async function expectSize(page, bitsPerBase) {
  const start = new RegExp(`^\\s*${bitsPerBase.replace(".", "\\.")}`);
  await expect(page.getByTestId("bits-per-base")).toHaveText(start);
}

/** Opens the page on a short sequence, and waits until it is ready to take files. */
async function openPage(page) {
  await page.goto("./#v=1&seq=ACGT&algo=twobit");
  await expectSize(page, "2.0000");
}

async function expectRight(page) {
  await expect(page.getByTestId("mark")).toHaveAttribute("data-right", "true");
}

/** The user's own words may be in the text of the page, or in a field that holds them for editing. */
async function expectWords(page, words) {
  const everything = () =>
    page.evaluate(() => {
      const values = [...document.querySelectorAll("input, textarea")].map((field) => field.value);
      return [document.body.textContent, ...values].join("\n");
    });
  await expect.poll(everything).toContain(words);
}

/** Later releases may say more about a reply, so only its verdict and the student's words are held. */
async function expectMarked(page, name, verdicts, words = []) {
  await expect(async () => {
    const row = await steps.markedHandIn(page, name);
    expect(row.verdicts.slice(0, verdicts.length), name).toEqual(verdicts);
    for (const own of [name, ...words]) expect(row.text).toContain(own);
  }).toPass({ timeout: 60_000 });
}

test.describe("links", () => {
  test.use({ serviceWorkers: "block" });

  for (const { about, link, bitsPerBase, texts = [], hasModel } of goldenJson("links.json")) {
    test(`the link with ${about} shows what release 2 showed`, async ({ page }) => {
      await page.goto(`./${link}`);
      if (hasModel) await page.getByTestId("run-model").click();
      if (bitsPerBase) await expectSize(page, bitsPerBase);
      for (const text of texts) await expect(body(page)).toContainText(text);

      // A link that names no panels gets the usual ones, which may change.
      const keys = new URLSearchParams(link.slice(1));
      const ids = (keys.get("big") ?? keys.get("show"))?.split(",") ?? [];
      for (const id of ids) {
        await expect(panel(page, id)).toBeAttached();
        expect(await steps.isUnknownPanel(page, id), id).toBe(false);
      }
      if (ids.length > 0) await expect(panel(page, ids[0]).and(page.getByTestId("subject"))).toBeVisible();
    });
  }

  // Without this, the tests above could not tell a panel that was removed from one that is there.
  test("a link with an unknown panel still shows its size", async ({ page }) => {
    await page.goto("./#v=1&seq=ACGT&algo=twobit&show=dash,no-such-panel");
    await expectSize(page, "2.0000");
    await expect(page.getByTestId("dash")).toContainText("A-C-G-T");
    expect(await steps.isUnknownPanel(page, "no-such-panel")).toBe(true);
  });

  for (const { link, files, bitsPerBase } of goldenJson("waiting-links.json")) {
    test(`a link that waits for ${files.length} joined files opens when they come`, async ({ page }) => {
      await page.goto(`./${link}`);
      await expect(body(page)).toContainText(`${files.length} files.fa`);
      await expect(page.getByTestId("bits-per-base")).toHaveCount(0);
      await choose(page, files);
      await expectSize(page, bitsPerBase);
    });
  }
});

test("a demo file brings its sequence, its pinned one and its annotations", async ({ page }) => {
  await openPage(page);
  await choose(page, golden("annotated.bpbdemo"));
  await expectSize(page, "1.5877");
  await expect(body(page)).toContainText("0.9176");
  await expect(body(page)).toContainText("Week 3 demo");
  // These come from a GFF3, a GTF and a BED file.
  for (const [name, place] of [
    ["abcD", /\b51\D+200\b/],
    ["efgH", /\b301\D+400\b/],
    ["ijkL", /\b601\D+700\b/],
  ]) {
    await steps.search(page, name);
    await expect(panel(page, "search")).toContainText(place);
  }
});

test.describe("lessons", () => {
  /** Each quoted figure stands in the step's text as `run/figure=[value]`. */
  async function expectFigures(page) {
    const quoted = async () => {
      const figure = /((?:this|pin\d?|claimed|all|cag|scan|tree|game)\/\w+)=\[(.*?)\]/g;
      const found = (await body(page).textContent()).matchAll(figure);
      return new Map([...found].map(([, name, value]) => [name, value]));
    };
    const numbers = goldenJson("week-3-figures.json");
    await expect(async () => {
      const values = await quoted();
      // Of a place, only the start is held. A later release may print a number with other decimals.
      for (const [name, number] of Object.entries(numbers)) {
        expect(Number.parseFloat(values.get(name)), name).toBeCloseTo(number, 1);
      }
      // The other figures are words, which may change. None may be left in its braces.
      expect([...values].filter(([, value]) => /^(\{|…|$)/.test(value))).toEqual([]);
    }).toPass({ timeout: 60_000 });
  }

  test("a lesson file with every kind of question can be taken", async ({ page }) => {
    await openPage(page);
    await choose(page, golden("week-3.bpblesson"));
    await expect(body(page)).toContainText(WEEK_3.title);
    const replies = [
      { kind: "number", reply: "216,4", size: "1.6904", explanation: "The older code takes 237.25 bits." },
      { kind: "choices", reply: "Adenine", size: "2.0000" },
      { kind: "place", reply: "440", size: "1.9100" },
      { kind: "parse" },
      { kind: "model" },
      { kind: "text", reply: "My own words.", explanation: "My own words." },
      // A name must go on giving the same three sequences, or old hand-ins would be marked wrong.
      { kind: "number", name: "Ada Núñez", reply: "1886", size: "1.8860" },
      { kind: "number", reply: "1516", size: "1.8950" },
      { kind: "number", reply: "1202.89", size: "2.0048" },
    ];
    for (const [index, { kind, name, reply, size, explanation }] of replies.entries()) {
      await expect(body(page)).toContainText(WEEK_3.pages[index].question);
      if (name) await steps.giveName(page, name);
      await steps.answer(page, kind, reply);
      if (kind !== "text") await expectRight(page);
      if (size) await expectSize(page, size);
      if (explanation) await expect(body(page)).toContainText(explanation);
      await steps.nextStep(page);
    }
    await expectFigures(page);
    await steps.nextStep(page);
    await expect(body(page)).toContainText("This sequence came inside the lesson.");
    await expectSize(page, "1.5877");
  });

  test("a lesson in a link can be taken", async ({ page }) => {
    await page.goto(`./${WEEK_4_LINK}`);
    await expect(body(page)).toContainText("Zoë’s week 4");
    await expect(body(page)).toContainText("How many bits does the greedy parse take?");
    await expect(panel(page, "gain").and(page.getByTestId("subject"))).toBeVisible();
    await steps.answer(page, "number", "216.37");
    await expectRight(page);
    await expectSize(page, "1.6904");

    await steps.nextStep(page);
    await expect(body(page)).toContainText("Seven letters, and no surprise.");
    await expect(page.getByTestId("dash")).toContainText("G-A-T-T-A-C-A");
  });
});

test.describe("hand-ins", () => {
  test("a file of a written lesson is marked without that lesson's file", async ({ page }) => {
    await openPage(page);
    await choose(page, golden("week-3.bpbhandin"));
    // The model is not run until the teacher asks, and free text is never marked.
    const verdicts = [true, true, true, true, null, null, true, true, true];
    const words = ["216,4", "Adenine", "That copies can cost more than they save."];
    await expectMarked(page, "Ada Núñez", verdicts, words);
    await steps.readHandedInModel(page);
    await expect(body(page)).toContainText("// A fair guess for week 3");
  });

  test("a text of a written lesson is marked beside that lesson's file", async ({ page }) => {
    await openPage(page);
    await choose(page, [golden("week-3.bpblesson"), golden("week-3-hand-in.txt")]);
    // Bo skipped the parse and the model, and asked for the answer of the eighth step.
    const verdicts = [false, true, false, null, null, null, true, false, false];
    await expectMarked(page, "Bo Lindqvist", verdicts, ["256", "Nothing, honestly."]);
  });

  test("a file of a built-in lesson is marked by the questions that were asked", async ({ page }) => {
    await openPage(page);
    await choose(page, golden("pointers.bpbhandin"));
    await expectMarked(page, "Student of pointers", [true, false], ["2.32", "123.45"]);
  });

  // A text names its lesson only by a checksum, so a lesson that is reworded must still be found by it.
  test("a text of each built-in lesson is marked by the questions that were asked", async ({ page }) => {
    await openPage(page);
    await steps.paste(page, BUILT_IN_LESSONS.map(({ handIn }) => handIn).join("\n"));
    for (const { name, verdicts } of BUILT_IN_LESSONS) await expectMarked(page, name, verdicts);
  });
});

test.describe("what the browser kept", () => {
  // The storage is filled once, before the first visit, so a later release is free to move what is in it.
  test.use({
    storageState: async ({ baseURL }, use) => {
      const kept = Object.entries(goldenJson("storage.json")).map(([name, value]) => ({ name, value }));
      await use({ cookies: [], origins: [{ origin: new URL(baseURL).origin, localStorage: kept }] });
    },
  });

  test("the theme, also on a second visit", async ({ page }) => {
    await openPage(page);
    await expect.poll(() => steps.theme(page)).toBe("dark");
    await page.reload();
    await expectSize(page, "2.0000");
    await expect.poll(() => steps.theme(page)).toBe("dark");
  });

  test("the name and replies in a written lesson, also on a second visit", async ({ page }) => {
    await page.goto(`./${WEEK_4_LINK}`);
    await expectRight(page);
    await expectWords(page, "216.37");
    await page.reload();
    await expectRight(page);
    // The check would fail once a step's number is added to the link.
    const lesson = { lesson: WEEK_4_LINK.replace(/&check=\w+/, ""), steps: 5, title: "Zoë’s week 4" };
    expect(await steps.keptWork(page, lesson)).toMatchObject({
      name: "Chen Wei",
      replies: ["216.37", "3", FAIR_MODEL, "The curve goes down first.", "1832.00"],
    });
  });

  test("the name and replies in each built-in lesson", async ({ page }) => {
    for (const lesson of BUILT_IN_LESSONS) {
      const { name, replies } = lesson;
      expect(await steps.keptWork(page, lesson)).toMatchObject({ name, replies });
    }
  });

  test("the lessons that were handed out", async ({ page }) => {
    await page.goto("./#v=1&lesson=own&written=kept.54c9e082");
    await expect(body(page)).toContainText(WEEK_3.title);
    await expect(body(page)).toContainText(WEEK_3.pages[0].question);

    await steps.paste(page, goldenText("week-4-hand-in.txt"));
    await expectMarked(page, "Chen Wei", [true, false, null, null, true], ["The curve goes down first."]);
  });

  test("the draft of a lesson, with a step that is not finished", async ({ page }) => {
    const title = "Zoë’s unfinished week 5";
    await steps.openLessonDraft(page, title);
    await expectWords(page, title);
    await steps.openDraftStep(page, 2);
    for (const words of ["Seven letters, and no surprise.", "Guanine"]) await expectWords(page, words);
    await steps.openDraftStep(page, 3);
    for (const words of ["Remember to explain the Alu family", "Half a question", "The only choice so far"]) {
      await expectWords(page, words);
    }
    await expectSize(page, "1.0605");
  });

  test("the drafts of models", async ({ page }) => {
    await page.goto("./#v=1&example=tpa-window&algo=own&starter=counts&show=model");
    await expect(panel(page, "model")).toContainText("// Typed and never run");
    await steps.openModelDraft(page, "// My first try");
    await expect(panel(page, "model")).toContainText("return [4, 2, 1, 1];");
  });

  test("the model that was run last", async ({ page }) => {
    await page.goto("./#v=1&example=tpa-window&algo=twobit");
    await expectSize(page, "2.0000");
    await steps.chooseOwnModel(page);
    await expect(panel(page, "model")).toContainText("// The one I ran last");
    await expect(panel(page, "model")).toContainText("return [3, 1, 2, 3];");
  });
});
