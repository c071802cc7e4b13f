// Nothing that a student or a teacher writes is lost.

import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { serve } from "../../bin/server.mjs";
import { field, lessonOf, linkTo, reply, savedWork } from "./lesson-support.js";
import {
  button,
  choose,
  downloaded,
  expect,
  freshPage,
  paste,
  randomDna,
  ratio,
  summary,
  test,
} from "./support.js";

const FREE_TEXT = { question: "Why?", check: { text: true } };
const NUMBER = { question: "How many?", check: { number: 7 } };
const CODE = { link: "seq=GATTACA&algo=own&starter=fair&show=model", question: "Change it." };

const editor = (page) => page.getByRole("textbox", { name: "The model’s code" });

test("no typed text is lost in any order of typing, turning, leaving, reloading and changing tabs", async () => {
  test.slow();
  const lessons = [
    lessonOf([FREE_TEXT, NUMBER, CODE], { id: "first", title: "First" }),
    lessonOf([NUMBER, FREE_TEXT], { id: "second", title: "Second" }),
  ];
  const isCode = ({ lesson, step }) => lessons[lesson].pages[step].link === CODE.link;
  const keyOf = ({ lesson, step }) => `${lesson} ${step}`;

  // The model is where each tab is, and what was typed at each step. The real thing is the two tabs.
  async function expectTyped(model, tabs) {
    const place = model.places[model.tab];
    const page = tabs[model.tab];
    const { title, pages } = lessons[place.lesson];
    await expect(page.locator(".lesson-head")).toContainText(
      `${title}step ${place.step + 1} of ${pages.length}`,
    );
    const typed = model.typed.get(keyOf(place)) ?? "";
    if (isCode(place)) await expect(editor(page)).toHaveText(new RegExp(`\\}\\s*${typed}$`));
    else await expect(page.getByTestId("reply")).toHaveValue(typed);
  }
  async function open(model, tabs, place) {
    model.places[model.tab] = place;
    await tabs[model.tab].goto(`./${linkTo(lessons[place.lesson])}&page=${place.step + 1}`);
  }
  const command = (name, act) => ({
    check: () => true,
    toString: () => name,
    async run(model, tabs) {
      await act(model, tabs, model.places[model.tab], tabs[model.tab]);
      await expectTyped(model, tabs);
    },
  });
  async function type(model, place, page, text) {
    await (isCode(place) ? editor(page) : page.getByTestId("reply")).press("ControlOrMeta+End");
    await page.keyboard.type(text);
    model.typed.set(keyOf(place), (model.typed.get(keyOf(place)) ?? "") + text);
  }
  const digits = fc.integer({ min: 1, max: 999 }).map(String);
  const commands = [
    digits.map((text) => command(`type ${text}`, (model, _, place, page) => type(model, place, page, text))),
    digits.map((text) =>
      command(`type ${text} and reload at once`, async (model, _, place, page) => {
        await type(model, place, page, text);
        await page.reload();
      }),
    ),
    fc.constant(
      command("turn", async (_, __, place, page) => {
        const isLast = place.step === lessons[place.lesson].pages.length - 1;
        await button(page, isLast ? "Previous" : "Next").click();
        place.step += isLast ? -1 : 1;
      }),
    ),
    fc
      .nat(1)
      .map((step) =>
        command(`open the other lesson at ${step}`, (model, tabs, { lesson }) =>
          open(model, tabs, { lesson: 1 - lesson, step }),
        ),
      ),
    fc.constant(
      command("change tabs", async (model, tabs) => {
        model.tab = 1 - model.tab;
        await tabs[model.tab].bringToFront();
      }),
    ),
  ];
  const sequences = fc.array(fc.oneof(...commands), { minLength: 20, maxLength: 20 });
  const property = fc.asyncProperty(sequences, async (sequence) => {
    const first = await freshPage("about:blank");
    const tabs = [first, await first.context().newPage()];
    const model = { tab: 1, places: [], typed: new Map() };
    await open(model, tabs, { lesson: 0, step: 1 });
    model.tab = 0;
    await open(model, tabs, { lesson: 0, step: 0 });
    await expectTyped(model, tabs);
    await fc.asyncModelRun(() => ({ model, real: tabs }), sequence);
    await tabs[model.tab].reload();
    for (const [lesson, { pages }] of lessons.entries()) {
      for (const step of pages.keys()) {
        await open(model, tabs, { lesson, step });
        await expectTyped(model, tabs);
      }
    }
    for (const tab of tabs) await tab.close();
  });
  await fc.assert(property, { seed: 24, numRuns: 3, endOnFailure: true });
});

test("unsent text is handed in, and a parse and a model that was run wait at their steps", async ({
  page,
}) => {
  const game = { link: "example=tpa-window&view=game", question: "Parse it.", check: { parse: 250 } };
  await page.goto(`./${linkTo(lessonOf([game, CODE, FREE_TEXT]))}`);
  await page.locator(".board [type=button]").nth(14).click();
  await expect(page).toHaveURL(/joins=0{14}1&/);
  await button(page, "Next").click();
  await editor(page).press("ControlOrMeta+End");
  await page.keyboard.type("// mine");
  await page.keyboard.press("ControlOrMeta+Enter");
  await expect(page).toHaveURL(/code=/);
  await button(page, "Next").click();
  await page.getByTestId("reply").fill("Never sent.");
  await button(page, "Previous").click();
  await expect(editor(page)).toContainText("// mine");
  await button(page, "Previous").click();
  await expect(page).toHaveURL(/joins=0{14}1&/);
  for (const name of ["Next", "Next", "Finish"]) await button(page, name).click();
  await field(page, "Your name, for the hand-in").fill("Ada");
  const { bytes } = await downloaded(page, () => button(page, "Save the hand-in as a file").click());
  expect(JSON.parse(bytes).replies).toEqual([null, null, "Never sent."]);
});

test("a corrected lesson keeps the answers and the class together, but for a changed check", async ({
  page,
}) => {
  const mistakes = [{ check: { number: 6 }, reply: "You missed the last letter." }];
  const first = lessonOf([{ ...NUMBER, hint: "Count again.", mistakes }, NUMBER], { id: "week-3" });
  const corrected = lessonOf(
    [
      { ...NUMBER, question: "How many bases?" },
      { ...NUMBER, check: { number: 14 } },
    ],
    { id: "week-3" },
  );
  async function handIn(name) {
    await button(page, "Finish").click();
    await field(page, "Your name, for the hand-in").fill(name);
    return downloaded(page, () => button(page, "Save the hand-in as a file").click());
  }
  await page.goto(`./${linkTo(first)}`);
  await reply(page, "5", false);
  await expect(page.getByTestId("hint")).toHaveText("Count again.");
  await page.goto(`./${linkTo(first)}&page=3`);
  await button(page, "Clear my progress").click();
  await button(page, "Really clear my name and answers").click();
  await reply(page, "6", false);
  await expect(page.getByTestId("hint")).toHaveText("You missed the last letter.");
  await reply(page, "7", true);
  await button(page, "Next").click();
  await reply(page, "14/2", true);
  const adas = await handIn("Ada");

  await page.goto(`./${linkTo(corrected)}`);
  await expect(page.getByText("How many bases?")).toBeVisible();
  await expect(page.getByTestId("mark")).toHaveText("✓ Right: 7");
  await button(page, "Next").click();
  await expect(page.getByText("This question has changed since you answered it")).toContainText("14/2");
  await reply(page, "14", true);
  const bos = await handIn("Bo");

  for (const { name, bytes } of [adas, bos]) {
    await choose(page, name, bytes);
    await expect(page.getByRole("row").filter({ hasText: name.slice(0, 2) })).toBeVisible();
  }
  await expect(page.getByRole("row")).toHaveText([
    /^Name/,
    /^Ada Started again once\. Had another version of: Step 2\.1✗ 6, then ✓ 7✓ 14\/2 \(to another version/,
    /^Bo Started again once\.1✗ 6, then ✓ 7✓ 14Bo/,
  ]);
  await expect(page.getByTestId("class-results")).toContainText("Step 1: 0 of 2 right at first, 2 at last");
});

test("a teacher's lessons stand side by side, previews do not pile up, and one file restores all", async ({
  page,
  baseURL,
}) => {
  await page.goto("./#v=1&view=lessons");
  await button(page, "Copy and edit lesson 2").click();
  await choose(page, "long.fa", randomDna(400_000));
  await expect(summary(page)).toContainText("long.fa");
  await button(page, "Add as a step").click();
  for (const title of ["Mine 1", "Mine 2", "Mine"]) {
    await field(page, "Title of the lesson").fill(title);
    await button(page, "Preview").click();
    await button(page, "Leave the lesson").click();
  }
  await button(page, "Lessons").click();
  await button(page, "Copy and edit lesson 3").click();
  await page.goto("./#v=1&view=lessons");
  await page.reload();
  const titles = (place) => place.getByRole("list", { name: "Your lessons" }).getByRole("heading");
  await expect(titles(page)).toHaveText(["Pointers and what they cost", "Mine"]);

  const { name, bytes } = await savedWork(page);
  const kinds = JSON.parse(bytes).records.map(({ key }) => key.split("/")[0]);
  expect(kinds.sort()).toEqual(["draft", "draft", "file", "preview"]);
  const other = await freshPage(baseURL);
  await expect(ratio(other)).toBeVisible();
  await choose(other, name, bytes);
  await expect(titles(other)).toHaveText(["Pointers and what they cost", "Mine"]);
  await other.reload();
  await button(other, "Edit Mine").click();
  await expect(summary(other)).toContainText("long.fa (400,000 bases)");
});

test.describe("with a small quota", () => {
  test.use({ needsNewProfile: true });
  test("a full store gives a warning and a file, and catches up when there is room", async ({
    page,
    baseURL,
  }) => {
    const browserControl = await page.context().newCDPSession(page);
    const origin = new URL(baseURL).origin;
    await browserControl.send("Storage.overrideQuotaForOrigin", { origin, quotaSize: 100_000 });
    await page.goto(`./${linkTo(lessonOf([FREE_TEXT, FREE_TEXT]))}`);
    const essay = String(randomDna(600_000));
    await page.getByTestId("reply").evaluate((box, text) => {
      box.style.display = "none";
      box.value = text;
      box.dispatchEvent(new Event("input"));
    }, essay);
    await expect(page.getByRole("alert")).toContainText(/not stored.*storage is full/);
    expect(String((await savedWork(page)).bytes)).toContain(essay);

    await browserControl.send("Storage.overrideQuotaForOrigin", { origin });
    await button(page, "Next").click();
    await page.getByTestId("reply").fill("More.");
    await expect(page.getByRole("alert")).toHaveCount(0);
  });
});

test("without IndexedDB the page works, and says that nothing is stored", async ({ page }) => {
  await page.addInitScript(() => {
    indexedDB.open = () => {
      throw new DOMException("The frame forbids it.", "SecurityError");
    };
  });
  await page.goto(`./${linkTo(lessonOf([NUMBER]))}`);
  await expect(page.getByTestId("reply")).toBeVisible();
  await expect(page.getByRole("alert")).toHaveCount(0);
  await reply(page, "7", true);
  await expect(page.getByRole("alert")).toContainText("The frame forbids it.");
});

test("a lesson or a hand-in that inflates past its limit is refused", async ({ page }) => {
  await page.goto(`./${linkTo(lessonOf([{ text: "a".repeat(9 << 20) }]))}`);
  await expect(page.getByRole("alert")).toContainText("unpacks to more than the limit of 8 MiB");
  await page.goto("./#v=1&seq=ACGT");
  await expect(ratio(page)).toBeVisible();
  const handIn = { format: "bits-per-base hand-in", version: 1, name: "Eve", replies: ["a".repeat(2 << 20)] };
  await paste(page, JSON.stringify(handIn));
  await expect(page.getByRole("alert")).toContainText("limit of 1 MiB");
});

test("an open tab keeps working after a deployment has renamed every asset", async ({ browser }, {
  outputDir,
}) => {
  const folder = join(outputDir, "site");
  cpSync("dist", folder, { recursive: true });
  const { server, address } = await serve({ port: 0, base: "/", folder });
  const context = await browser.newContext({ serviceWorkers: "allow" });
  const oldTab = await context.newPage();
  await oldTab.goto(`${address}#v=1&example=tpa-window&algo=mj`);
  await oldTab.waitForFunction(() => navigator.serviceWorker.controller);

  const assets = readdirSync(join(folder, "assets"));
  const renamed = (text) => assets.reduce((result, name) => result.replaceAll(name, `next-${name}`), text);
  for (const path of ["index.html", "service-worker.js", ...assets.map((name) => `assets/${name}`)]) {
    const bytes = readFileSync(join(folder, path));
    const text = /\.(html|js|css)$/.test(path) && renamed(String(bytes)).replace('"id":"', '"id":"next');
    rmSync(join(folder, path));
    writeFileSync(join(folder, renamed(path)), text || bytes);
  }
  const newTab = await context.newPage();
  await newTab.goto(`${address}#v=1&example=tpa-window&algo=mj`);
  await expect(oldTab.getByRole("button", { name: /new release|Reload/i })).toBeVisible();
  await button(oldTab, "Lessons").click();
  await button(oldTab, "Start lesson 2").click();
  await expect(summary(oldTab)).toContainText("48,502 bases");

  await oldTab.close();
  await newTab.reload();
  await expect.poll(() => newTab.evaluate(() => caches.keys())).toEqual([expect.stringContaining(" next")]);
  server.close();
});
