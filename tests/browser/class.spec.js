// A teacher writes a lesson, students take it, and their hand-ins are marked.

import { violationsIn } from "./axe.js";
import {
  bpb,
  button,
  choose,
  chooseAlgorithm,
  chooseExample,
  downloaded,
  drop,
  expect,
  freshPage,
  paste,
  pick,
  randomDna,
  ratio,
  settled,
  summary,
  test,
} from "./support.js";

const field = (page, name) => page.getByLabel(name, { exact: true });

const expectAccessible = async (page) => expect(await violationsIn(page)).toEqual([]);

async function writeLesson(page) {
  await page.goto("./#v=1&example=tpa-window&algo=mj-greedy");
  await pick(page, "Help and display", "Add as a step");
  await field(page, "Title of the lesson").fill("Week 3");
  await field(page, "Text").fill("Bases in this window: ");
  await field(page, "Insert a figure").selectOption({ label: "Number of bases: 128" });
  await field(page, "Question").fill("How many bits?");
  await field(page, "Answered by").selectOption("A number");
  await field(page, "Take it from a figure").selectOption({ label: "Bits of code: 216.37" });
  await expect(page.getByTestId("accepted")).toHaveText(/^It accepts 214\.3\d* to 218\.3\d*\.$/);

  await chooseAlgorithm(page, "biocompress2");
  await button(page, "Add as a step").click();
  await field(page, "Text").fill("One stretch was copied.");
  await field(page, "Question").fill("Click on the copy.");
  await field(page, "A sequence for each student").selectOption("repeat");
  await field(page, "Answered by").selectOption("A place on the plot");
  await field(page, "Take it from a figure").selectOption("{this.planted}");

  await chooseExample(page, "Phage lambda");
  await button(page, "Add as a step").click();
  await field(page, "Text").fill("A whole virus.");
  await field(page, "Text").selectText();
  await field(page, "Point the selected words at").selectOption("gain");
  await field(page, "Question").fill("Is it compressed much?");
  await field(page, "Answered by").selectOption("A choice");
  await field(page, "Choice 1").fill("Yes");
  await field(page, "Choice 2").fill("=No");
  await field(page, "Choice 2 is right").check();
  await button(page, "Move step 3 up").click();
}

/** The planted copy of the sequence in the page's address, found by brute force. */
function plantedIn(address) {
  const packed = Buffer.from(/packed=([\w-]+)/.exec(address)[1], "base64url");
  const bases = String(bpb(["decompress", "-", "-o", "-"], packed)).split("\n")[1];
  return (
    [...bases].findIndex((_, at) => at + 60 <= bases.length && bases.indexOf(bases.slice(at, at + 60)) < at) +
    30
  );
}

async function take(page, name, { bits, choice, findsIt }) {
  await expect(page.getByText("Bases in this window: 128")).toBeVisible();
  await page.getByTestId("reply").fill(bits);
  await page.keyboard.press("Enter");
  await page.getByTestId("mark").waitFor();
  await button(page, "Next").click();
  await page.getByRole("radio", { name: choice }).check();
  await page.keyboard.press("Enter");
  await page.getByTestId("mark").waitFor();
  await button(page, "Next").click();
  await expect(summary(page)).toContainText("Your own sequence");
  const unnamed = page.url();
  await field(page, "Your name").fill(name);
  await page.keyboard.press("Enter");
  await expect(page).not.toHaveURL(unnamed);
  await settled(page);
  const planted = plantedIn(page.url());
  const curve = page.getByRole("img", { name: /^Gain curve/ });
  const { width } = await curve.boundingBox();
  // The plot lies between its value axis and a margin.
  await curve.click({ position: { x: 52 + ((width - 62) * (findsIt ? planted : 5)) / 1000, y: 30 } });
  await expect(page.getByTestId("reply")).not.toHaveValue("");
  await button(page, "Check").click();
  await expect(page.getByTestId("mark")).toHaveAttribute("data-right", String(findsIt));
  await button(page, "Finish").click();
  return planted;
}

test("a lesson is written, taken on a phone and offline, and marked", async ({ page, baseURL }) => {
  test.slow();
  await writeLesson(page);
  await page.reload();
  await expect(page.getByRole("listitem").filter({ hasText: "2. Is it compressed much?" })).toBeVisible();
  await settled(page);
  await expectAccessible(page);
  await button(page, "Preview").click();
  await expect(page.getByText("step 2 of 3")).toBeVisible();
  await button(page, "Leave the lesson").click();
  await button(page, "Hand out").click();
  const link = await field(page, "Link").inputValue();
  await expect(page.getByRole("img", { name: /^QR code/ })).toBeVisible();
  const file = await downloaded(page, () => button(page, "Save as a .bpblesson file").click());
  expect(JSON.parse(file.bytes).pages.map(({ check }) => Object.keys(check)[0])).toEqual([
    "number",
    "choices",
    "place",
  ]);

  const phone = await freshPage(link, { viewport: { width: 375, height: 667 }, hasTouch: true });
  const adas = await take(phone, "Ada", { bits: "216,4", choice: "=No", findsIt: true });
  await expect(phone.getByTestId("tally")).toHaveText("3 of 3 right.");
  await expectAccessible(phone);
  const handIn = await downloaded(phone, () => button(phone, "Save the hand-in as a file").click());

  const offline = await freshPage(baseURL, { serviceWorkers: "allow" });
  await offline.waitForFunction(() => navigator.serviceWorker.controller);
  await offline.context().setOffline(true);
  await offline.goto("about:blank");
  await offline.goto(link);
  const bos = await take(offline, "Bo", { bits: "256", choice: "=No", findsIt: false });
  expect(bos).not.toBe(adas);
  const text = await field(offline, "Hand-in as text").inputValue();
  expect(text.length).toBeLessThan(100);

  // Not the profile in which it was written: the file brings the lesson.
  const teacher = await freshPage(baseURL);
  await expect(ratio(teacher)).toBeVisible();
  await drop(teacher, { [handIn.name]: handIn.bytes });
  await expect(teacher.getByRole("heading", { name: "Week 3: 1 hand-in" })).toBeVisible();
  await paste(teacher, `Here is mine:\n> ${text.slice(0, 30)}\n> ${text.slice(30)}\nBo`);
  await expect(teacher.getByRole("row")).toHaveText([
    /^Name/,
    /^Ada3✓ 216,4✓ =No✓ \d+/,
    /^Bo1✗ 256✓ =No✗ \d+/,
  ]);
  await expectAccessible(teacher);
  const { bytes } = await downloaded(teacher, () => button(teacher, "Save as CSV").click());
  expect(
    String(bytes)
      .split("\r\n")
      .map((line) => line.replace(/(?<=No,(right|wrong)),\d+,[^,]*|(?<=: )\d+(?=(,\w+: \d+)?,$)/g, "")),
  ).toEqual([
    'Name,"Right, of 3",Step 1,Step 1 reply,Step 2,Step 2 reply,Step 3,Step 3 reply,From,' +
      "Step 1 first try,Step 1 last try,Step 2 first try,Step 2 last try,Step 3 first try,Step 3 last try,Notes",
    `Ada,3,right,"216,4",right,'=No,right,"right: 216,4","right: 216,4",right: =No,right: =No,right: ,right: ,`,
    "Bo,1,wrong,256,right,'=No,wrong,wrong: 256,wrong: 256,right: =No,right: =No,wrong: ,wrong: ,",
    "",
  ]);
  await expect(teacher.getByTestId("class-results")).toContainText(
    "Step 1: 1 of 2 rightStep 2: 2 of 2 right",
  );
  await teacher.reload();
  await expect(teacher.getByRole("heading", { name: "Week 3: 2 hand-ins" })).toBeVisible();
});

test("300 hand-ins are marked with progress, and a bad one costs only itself", async ({ page }) => {
  const lesson = {
    format: "bits-per-base lesson",
    version: 1,
    title: "Homework",
    pages: [
      {
        link: "example=tpa-window&algo=mj",
        text: "",
        question: "Bits?",
        check: { number: "{this.bits}", within: 1 },
      },
      {
        link: "algo=biocompress2",
        text: "",
        question: "Bases?",
        check: { number: "{this.bases}" },
        personal: { pattern: "inverted", length: 2000 },
      },
      { link: "example=tpa-window&view=game", text: "", question: "Parse it.", check: { parse: 280 } },
    ],
  };
  const joins = "0".repeat(14) + "1".repeat(12);
  const files = Array.from({ length: 300 }, (_, index) => {
    const replies = [index % 2 ? "237" : "200", "2000", index % 3 ? joins : "shown"];
    return [
      `${index}.bpbhandin`,
      JSON.stringify({ format: "bits-per-base hand-in", version: 1, name: `s${index}`, replies, lesson }),
    ];
  });
  files.splice(150, 0, ["cut.bpbhandin", files[0][1].slice(0, 200)]);
  await page.goto("./#v=1&seq=ACGT");
  await expect(ratio(page)).toBeVisible();
  await page.evaluate(() => {
    window.stages = new Set();
    const note = () => window.stages.add(document.querySelector("progress")?.ariaLabel);
    new MutationObserver(note).observe(document.body, { subtree: true, attributes: true, childList: true });
  });
  await drop(page, Object.fromEntries(files));
  await expect(page.getByRole("heading", { name: "Homework: 300 hand-ins" })).toBeVisible({
    timeout: 90_000,
  });
  expect(
    (await page.evaluate(() => [...window.stages])).filter((stage) => /^Marking, \d+ of 300/.test(stage))
      .length,
  ).toBeGreaterThan(10);
  await expect(page.getByRole("alert")).toHaveText(
    /^cut.bpbhandin: This hand-in is cut off or damaged[^:]*$/,
  );
  const { bytes } = await downloaded(page, () => button(page, "Save as CSV").click());
  const scores = new Map(
    String(bytes)
      .trim()
      .split("\r\n")
      .slice(1)
      .map((line) => line.split(",").slice(0, 2)),
  );
  expect(scores).toEqual(
    new Map(
      Array.from({ length: 300 }, (_, index) => [
        `s${index}`,
        String(1 + (index % 2) + Math.sign(index % 3)),
      ]),
    ),
  );
});

test("a built-in lesson can be copied and edited, and a long sequence goes into the file", async ({
  page,
}) => {
  await page.goto("./#v=1&view=lessons");
  await button(page, "Copy and edit lesson 2").click();
  await expect(field(page, "Title of the lesson")).toHaveValue("Why zip loses to 2 bits");
  await button(page, "Remove step 4").click();
  await button(page, "Undo").click();
  await choose(page, "long.fa", randomDna(400_000));
  await expect(summary(page)).toContainText("long.fa");
  await button(page, "Add as a step").click();
  await button(page, "Hand out").click();
  await expect(page.getByText("There is no link, because long.fa is too long")).toBeVisible();
  const file = await downloaded(page, () => button(page, "Save as a .bpblesson file").click());
  const student = await freshPage(page.url().replace(/#.*/, ""));
  await choose(student, file.name, file.bytes);
  await expect(student.getByText("step 1 of 5")).toBeVisible();
  await button(student, "Next").click();
  await expect(summary(student)).toContainText("long.fa (400,000 bases)");
});
