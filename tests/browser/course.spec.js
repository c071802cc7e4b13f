// A lesson in a course: in a frame, as a SCORM package, and on paper.

import { readFileSync } from "node:fs";
import { unzipSync } from "fflate";
import { test, webPage } from "./host.js";
import { lessonOf, linkTo, reply } from "./lesson-support.js";
import { button, downloaded, expect, freshPage, pick, randomDna, settled } from "./support.js";

const NUMBER = { question: "How many?", check: { number: 7 } };

const answerWith = (type, body) => (response) => response.writeHead(200, { "content-type": type }).end(body);

test("a sandboxed frame checks answers, and its link carries them out", async ({ page, host }) => {
  const text = "Read https://example.org/a?b=1. Not http://example.org or javascript:alert(1).";
  const address = `${host.address}${linkTo(lessonOf([{ ...NUMBER, text }, NUMBER]))}&mode=embed`;
  const iframe = `<iframe sandbox="allow-scripts allow-same-origin" width="900" height="600" src="${address}"></iframe>`;
  host.answers["/class.html"] = webPage(`Class</title>${iframe}<title>`);
  await page.goto("class.html");
  const frame = page.frameLocator("iframe");
  await expect(frame.getByLabel("Lesson", { exact: true }).getByRole("link")).toHaveText([
    "https://example.org/a?b=1",
  ]);
  await frame.getByTestId("reply").fill("7");
  await button(frame, "Check").click();
  await expect(frame.getByTestId("mark")).toHaveAttribute("data-right", "true");
  await expect(frame.locator(".replying")).toBeFocused();
  await button(frame, "Next").click();
  await reply(frame, "8", false);
  await button(frame, "Finish").click();
  await expect(frame.getByText("A course page may forbid saving.")).toBeVisible();

  const way = await frame.getByRole("link", { name: "Open in Bits per Base" }).getAttribute("href");
  const outside = await freshPage(way);
  await expect(outside.getByTestId("tally")).toHaveText("1 of 2 right.");
  await expect(outside).not.toHaveURL(/answers=/);
});

test("a SCORM package runs, scores and resumes on another computer", async ({ page, host }) => {
  test.slow();
  const choice = { question: "Which?", check: { choices: ["This </script>", "That"], right: 1 } };
  const lesson = lessonOf([NUMBER, choice, { question: "Why?", check: { text: true } }], {
    title: "A & <B>",
  });
  await page.goto("./#v=1&view=lessons");
  await button(page, "Write a lesson").click();
  await page.getByLabel("Open a .bpblesson file…").setInputFiles({
    name: "a.bpblesson",
    mimeType: "application/json",
    buffer: Buffer.from(JSON.stringify(lesson)),
  });
  await button(page, "Hand out").click();
  const files = unzipSync(
    (await downloaded(page, () => button(page, "Save as a SCORM package").click())).bytes,
  );
  const manifest = await page.evaluate(
    (xml) => {
      const parsed = new DOMParser().parseFromString(xml, "application/xml");
      return [
        parsed.querySelector("item title").textContent,
        parsed.querySelector("resource").getAttribute("href"),
      ];
    },
    String(Buffer.from(files["imsmanifest.xml"])),
  );
  expect(manifest).toEqual(["A & <B>", "index.html"]);

  host.answers["/package/index.html"] = answerWith("text/html", files["index.html"]);
  host.answers["/scorm12.js"] = answerWith(
    "text/javascript",
    readFileSync("node_modules/scorm-again/dist/scorm12.js"),
  );
  host.answers["/host.html"] = webPage('Host</title><script src="scorm12.js"></script><body><title>');
  async function launch(cmi) {
    const course = await freshPage(`${host.address}host.html`);
    await course.evaluate((stored) => {
      window.API = new window.Scorm12API({ logLevel: 5 });
      window.API.loadFromJSON({ cmi: stored });
      window.errors = [];
      for (const name of ["LMSInitialize", "LMSGetValue", "LMSSetValue", "LMSCommit", "LMSFinish"]) {
        const call = window.API[name].bind(window.API);
        window.API[name] = (...given) => {
          const result = call(...given);
          if (window.API.LMSGetLastError() !== "0") window.errors.push([name, ...given]);
          return result;
        };
      }
      document.body.innerHTML = '<iframe src="package/index.html" width="1000" height="600"></iframe>';
    }, cmi);
    const stored = () => course.evaluate(() => JSON.parse(JSON.stringify(window.API.cmi)));
    const leave = async () => {
      await course.evaluate(() => document.querySelector("iframe").remove());
      expect(await course.evaluate(() => [window.errors, window.API.isTerminated()])).toEqual([[], true]);
      return stored();
    };
    return { frame: course.frameLocator("iframe"), stored, leave };
  }

  const student = { student_id: "17", student_name: "Núñez, Ada" };
  const first = await launch({ core: student });
  await reply(first.frame, "7", true);
  await button(first.frame, "Next").click();
  await expect
    .poll(async () => (await first.stored()).core)
    .toMatchObject({ lesson_location: "2", score: { raw: "50" } });
  const { core, suspend_data, interactions } = await first.leave();
  expect(core).toMatchObject({ lesson_status: "incomplete", exit: "suspend" });
  expect(interactions[0]).toMatchObject({ id: "step-1", student_response: "7", result: "correct" });

  const { lesson_location, lesson_status, score } = core;
  const second = await launch({ core: { ...student, lesson_location, lesson_status, score }, suspend_data });
  await second.frame.getByRole("radio", { name: "This </script>" }).check();
  await button(second.frame, "Check").click();
  await button(second.frame, "Next").click();
  await second.frame.getByTestId("reply").fill(String(randomDna(20_000)));
  await expect(second.frame.getByRole("alert")).toContainText("step 3 is too long for the course to keep");
  expect((await second.stored()).suspend_data.length).toBeLessThanOrEqual(4096);
  await reply(second.frame, "Because.");
  await button(second.frame, "Finish").click();
  await expect(second.frame.getByTestId("tally")).toHaveText("2 of 2 right.");
  await expect(second.frame.getByText("Your score has gone to the course.")).toBeVisible();
  const last = await second.leave();
  expect(last.core).toMatchObject({ lesson_status: "completed", score: { raw: "100" } });
  expect(Object.values(last.interactions).map(({ result }) => result)).toEqual([
    "correct",
    "correct",
    "neutral",
  ]);
});

test("a worksheet has its answers only when they are asked for", async ({ page }) => {
  await page.goto("./#v=1&view=lessons");
  const sheet = page.locator(".worksheet");
  await pick(page, "More for lesson 3", "Print a worksheet");
  await expect(sheet).toContainText("How many bits does a single base cost here?");
  await expect(sheet).not.toContainText("2.32");
  await button(page, "Close").click();
  await pick(page, "More for lesson 3", "Print it with answers");
  await expect(sheet).toContainText("Answer: 2.32.");
  await page.emulateMedia({ media: "print" });
  await expect(sheet).toBeVisible();
  await expect(page.locator("#app")).toBeHidden();
});

test("a result prints with no panel out of sight", async ({ page }) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await page.goto(
    "./#v=1&example=alu&algo=biocompress2&show=gain,profile,copies,dash,phrases,findings,dots,records",
  );
  await settled(page);
  const hidden = () =>
    page
      .locator(".panels, .panels .table > .scrolls")
      .evaluateAll((parts) => parts.reduce((sum, part) => sum + part.scrollHeight - part.clientHeight, 0));
  expect(await hidden()).toBeGreaterThan(0);
  const pdf = await page.pdf({ preferCSSPageSize: true });
  const [, width, height] = /MediaBox \[0 0 ([\d.]+) ([\d.]+)/.exec(pdf.toString("latin1"));
  const POINTS_PER_PIXEL = 0.75;
  expect(Number(width) / POINTS_PER_PIXEL).toBeCloseTo(1280, -1);
  expect(Number(height) / POINTS_PER_PIXEL).toBeCloseTo(720 + (await hidden()), -1);
});

test("a student's model gets help with the usual slips, and shows its weights", async ({ page }) => {
  await page.goto("./#v=1&example=tpa-window&algo=own&starter=fair&show=model,gain&sel=5");
  async function run(code) {
    await page.getByRole("textbox", { name: "The model’s code" }).press("ControlOrMeta+a");
    await page.keyboard.insertText(code);
    await page.keyboard.press("ControlOrMeta+Enter");
  }
  for (const [code, advice] of [
    ["def predict(past):\n  return [1, 1, 1, 1]", "This looks like Python"],
    [
      "function predict(past) { return past.length ? [1, 1, 1, 1] : past[0].x; }",
      "At the first base, past is empty",
    ],
    [
      "function predict(past) { return past[-1] === 0 ? [1, 1, 1, 1] : [4, 2, 1, 1]; }",
      /Every prediction was the same.*past\.at\(-1\)/,
    ],
  ]) {
    await run(code);
    await expect(page.getByTestId("advice")).toContainText(advice);
  }
  await expect(page.getByTestId("weights")).toHaveText("Your weights: A 50.0%, C 25.0%, G 12.5%, T 12.5%.");
  await run("function predict(past) { return past.at(-1) === 0 ? [1, 1, 1, 1] : [2, 1, 1, 1]; }");
  await expect(page.getByTestId("weights")).not.toContainText("A 50.0%");
  await expect(page.getByTestId("advice")).toHaveCount(0);
});
