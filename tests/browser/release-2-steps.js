// How to drive the page for release-2.spec.js, and how to read what has no test id.
//
// This file may be changed as the page changes. The spec and its golden data may not. So each
// function must go on doing what its name says, through the page, as a person would.

import { readFileSync } from "node:fs";
import { chooseAlgorithm, expect } from "./support.js";

const button = (page, name) => page.getByRole("button", { name, exact: true });

const panel = (page, id) => page.locator(`[data-panel=${id}]`);

/** An unknown id also gets a panel, which only says that it is unknown. */
export async function isUnknownPanel(page, id) {
  const text = await panel(page, id).textContent();
  return text.includes("has no panel of that name");
}

export async function search(page, words) {
  const box = panel(page, "search").locator("input").first();
  await box.fill(words);
  await box.press("Enter");
}

export async function theme(page) {
  return page.locator("html").getAttribute("data-theme");
}

export async function nextStep(page) {
  await button(page, "Next").click();
}

export async function giveName(page, name) {
  await page.getByLabel("Your name", { exact: true }).fill(name);
  await page.keyboard.press("Enter");
}

/** Answers the question on screen. A parse or a model is the one that the step opens with. */
export async function answer(page, kind, reply) {
  if (kind === "parse") {
    // The button refuses until the board has been read, which may be after it appears.
    await expect(async () => {
      await button(page, "Check my parse").click();
      await page.getByTestId("mark").waitFor({ timeout: 2000 });
    }).toPass();
  } else if (kind === "model") {
    await panel(page, "model").waitFor();
    await button(page, "Score my model").click();
  } else if (kind === "choices") {
    await page.getByRole("radio", { name: reply }).check();
    await page.keyboard.press("Enter");
  } else {
    await page.getByTestId("reply").fill(reply);
    await page.keyboard.press("Enter");
  }
}

/** Pastes text on the page, outside any field. */
export async function paste(page, text) {
  await page.evaluate((pasted) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", pasted);
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  }, text);
}

async function savedText(page, name) {
  const download = page.waitForEvent("download");
  await button(page, name).click();
  return readFileSync(await (await download).path(), "utf8");
}

/**
 * The teacher's row for one student: all its text, and the verdict of each question in turn. A verdict
 * is true for right, false for wrong, and null where the page has not marked a reply.
 */
export async function markedHandIn(page, name) {
  const marks = panel(page, "marks");
  await marks.getByRole("table").waitFor();
  const row = marks.getByRole("row").filter({ hasText: name });
  const lessons = marks.getByRole("combobox");
  // The table shows the hand-ins of one lesson at a time.
  for (const option of await lessons.locator("option").all()) {
    if ((await row.count()) > 0) break;
    await lessons.selectOption(await option.getAttribute("value"));
  }
  const cells = await row.locator("th, td").allTextContents();
  const verdictOf = (cell) => (/^[✓✗]/.test(cell) ? cell.startsWith("✓") : null);
  return { text: cells.join(" "), verdicts: cells.slice(2, -1).map(verdictOf) };
}

/** Opens the model in the one hand-in on screen, without running it. */
export async function readHandedInModel(page) {
  await button(page, "Read it").click();
}

/**
 * The name and the replies that the page still has of a lesson begun with release 2, in the order of
 * the steps that it had then. `lesson`, `steps` and `title` are its link, length and title in release 2.
 */
export async function keptWork(page, { lesson, steps, title }) {
  await page.goto(`./${lesson}&page=${steps + 1}`);
  await page.getByRole("heading", { name: title }).waitFor();
  const { name, replies, earlier = [] } = JSON.parse(await savedText(page, "Save the hand-in as a file"));
  // A reply to a question that has been replaced since is handed in as an earlier one.
  return { name, replies: replies.map((reply, step) => reply ?? earlier[step] ?? null) };
}

export async function openLessonDraft(page, title) {
  await page.goto("./#v=1&view=lessons");
  await button(page, `Edit ${title}`).click();
}

/** Shows the form of one step of the open draft. Steps count from 1. */
export async function openDraftStep(page, number) {
  const row = page.getByRole("button", { name: new RegExp(`^${number}\\. `) });
  if ((await row.getAttribute("aria-expanded")) !== "true") await row.click();
}

/** Opens the draft of a model that starts with these words, from the model's editor. */
export async function openModelDraft(page, start) {
  await panel(page, "model")
    .getByRole("button", { name: /^Options of/ })
    .click();
  await page.getByRole("dialog").getByRole("button", { name: start }).click();
}

export async function chooseOwnModel(page) {
  await chooseAlgorithm(page, "own");
}
