import { readFileSync } from "node:fs";
import { linkTo, ORDER_2, order2Sum } from "./order-2.js";
import {
  bpbJson,
  button,
  chooseAlgorithm,
  copyLink,
  drop,
  example,
  expect,
  expectDrawn,
  freshPage,
  menuOf,
  panel,
  pick,
  ratio,
  SINGLE_FILE,
  test,
} from "./support.js";

const editor = (page) => page.getByRole("textbox", { name: "The model’s code" });
const runButton = (page) => page.getByTestId("run-model");

async function run(page, link) {
  await page.goto(`./${link}`);
  await runButton(page).click();
}

async function type(page, code) {
  await editor(page).click();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(code);
}

test("a typed order-2 model gives the size of its sum, and so does its link, once asked", async ({
  page,
}) => {
  await page.goto("./#v=1&example=beta-globin");
  await chooseAlgorithm(page, "own");
  await type(page, ORDER_2);
  await page.keyboard.press("ControlOrMeta+Enter");
  await expect(ratio(page)).toContainText(order2Sum("beta-globin"));
  await expect(page.getByTestId("verdict")).toContainText("decodes exactly");
  await expect(page.getByTestId("model-length")).toContainText(`${ORDER_2.length} bytes`);
  await expect(editor(page)).toBeFocused();
  await expectDrawn(panel(page, "gain").locator("canvas"));

  const other = await freshPage(await copyLink(page));
  await expect(editor(other)).toContainText("last[base]++");
  await runButton(other).click();
  await expect(ratio(other)).toContainText(order2Sum("beta-globin"));
});

test.describe("with the service worker", () => {
  test.use({ serviceWorkers: "allow" });
  test("it runs in the single file with no other file, and offline after a visit that never used it", async ({
    page,
    context,
  }) => {
    await page.goto("./");
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    await context.setOffline(true);
    for (const address of ["./", SINGLE_FILE]) {
      await page.goto(address + linkTo(ORDER_2));
      await runButton(page).click();
      await expect(ratio(page)).toContainText(order2Sum("alu"));
      await expect(editor(page)).toHaveCSS("white-space", /pre|break-spaces/);
    }
  });
});

test("no link, pin or embed runs code unasked, nor fetches the interpreter", async ({ page, baseURL }) => {
  const fetched = [];
  page.on("request", (request) => fetched.push(request.url()));
  const code = encodeURIComponent(ORDER_2);
  for (const link of [
    `algo=own&code=${code}`,
    `algo=own&code=${code}&mode=embed&show=gain,contest`,
    `algo=own&code=${code}&view=compare&algos=arith`,
    `algo=arith&pin-algo=own&pin-code=${code}`,
  ]) {
    await page.goto(`${baseURL}#v=1&example=alu&${link}`);
    await expect(runButton(page)).toBeVisible();
  }
  await expect(page.getByTestId("verdict")).toBeVisible();
  expect(fetched.filter((address) => address.includes("emscripten"))).toEqual([]);
  await runButton(page).click();
  await expect(page.getByTestId("pinned-ratio")).toContainText(order2Sum("alu"));
  expect(fetched.filter((address) => address.includes("emscripten"))).toHaveLength(1);

  await page.goto(baseURL + linkTo(ORDER_2, "example=16s"));
  await expect(runButton(page)).toBeVisible();
});

const inPredict = (body) => `function predict(past) {\n  ${body}\n  return [1, 1, 1, 1];\n}`;

const FAULTS = {
  "an endless loop": [inPredict("while (past.length > 2000) {}"), /^Line \d: The model was stopped/],
  "an endless loop that catches": [
    `for (;;) try { for (;;) {} } catch {}\n${inPredict("")}`,
    /The model was stopped/,
  ],
  "one endless step": [
    inPredict("Array.prototype.lastIndexOf.call({ length: 2 ** 52 }, 1);"),
    /The model was stopped/,
  ],
  "endless allocation": [
    inPredict("for (const all = []; ; ) all.push(new Float64Array(1e6));"),
    /^Line 2: .* out of memory/,
  ],
  "endless small allocation": [inPredict("for (let all; ; ) all = { all };"), /out of memory|was stopped/],
  "deep recursion": [inPredict("predict(past);"), /^Line 2: Calls are nested too deeply/],
  "a throw": [inPredict("if (past.length === 9) throw new Error('<b>no</b>');"), /^Line 2: <b>no<\/b>/],
  "a throw of a string": [inPredict("throw 'no';"), /threw "no"/],
  "a throw of null": [inPredict("throw null;"), /threw null/],
  "a syntax error": [inPredict("let let = ;"), /^Line 2: SyntaxError/],
  "no predict": ["const guess = 1;", /needs a function predict/],
  "no return value": [`\n${inPredict("return;")}`, /^Line 2: .*At base 1 predict returned undefined/],
  "three weights": [inPredict("return [1, 1, 1];"), /returned \[1, 1, 1\]\. It must return four numbers/],
  "a weight that is text": [inPredict("return [1, '1', 1, 1];"), /returned \[1, "1", 1, 1\]/],
  "a late weight that is null": [
    inPredict("if (past.length === 9) return [1, null, 1, 1];"),
    /At base 10 predict returned \[1, null/,
  ],
  "a negative weight": [
    inPredict("return [1, 1, 1, 700 - past.length];"),
    /^Line 1: .* for T at base 702 is negative/,
  ],
  "an infinite weight": [inPredict("return [1 / 0, 1, 1, 1];"), /not a finite number/],
  fetch: [inPredict("fetch('./index.html');"), /^Line 2: .*fetch.* no access to the page/],
  postMessage: [inPredict("(0, eval)('postMessage')(1);"), /^Line 2: .*postMessage.* no access to the page/],
  chance: [inPredict("Math.random();"), /^Line 2: Chance.* would not decode/],
  "the clock": [inPredict("new Date();"), /^Line 2: The clock.* would not decode/],
  "looking ahead": [
    `let ahead = [], from = 0;
    const Bytes = Uint8Array;
    globalThis.Uint8Array = function (given) { from += ahead.length; return (ahead = new Bytes(given)); };
    function predict(past) { return [0, 1, 2, 3].map((base) => (base === ahead[past.length - from] ? 99 : 1)); }`,
    /A fresh instance of the model made different predictions/,
  ],
};

test("each fault of a model gives its message, and the page goes on", async ({ page }) => {
  test.slow();
  for (const [fault, [code, message]] of Object.entries(FAULTS)) {
    await test.step(fault, async () => {
      await run(page, linkTo(code));
      await expect(page.getByRole("alert")).toHaveText(message);
      await expect(ratio(page)).toHaveCount(0);
      await expect(editor(page)).toContainText(code.trim().split("\n")[0]);
      await pick(page, "Starters", "A fair guess");
      await expect(ratio(page)).toContainText("2.0000");
    });
  }
});

test("a long run shows progress and can be cancelled", async ({ page }) => {
  await run(page, linkTo(inPredict("for (let i = 0; i < 2000; i++);"), "example=chloroplast"));
  await expect.poll(() => page.locator("progress").evaluate(({ value }) => value)).toBeGreaterThan(0);
  await button(page, "Cancel").click();
  await expect(page.getByText("Cancelled.")).toBeVisible();
  await type(page, inPredict("if (past.length < 2) console.log('after', past);"));
  await button(page, "Run").click();
  await expect(ratio(page)).toContainText("2.0000");
  await expect(page.getByTestId("printed")).toHaveText(/^after \[\]\safter \[\d\]$/);
});

test("what was typed outlasts a reload, a starter and another algorithm", async ({ page }) => {
  await page.goto("./#v=1&example=alu&algo=own&starter=counts");
  await type(page, "// half an idea");
  await page.reload();
  await expect(editor(page)).toHaveText("// half an idea");
  await pick(page, "Starters", "Base counts");
  await expect(editor(page)).toContainText("counts[base]++");
  await expect(ratio(page)).toBeVisible();
  await pick(page, menuOf(page, "model"), "half an idea");
  await expect(page.getByRole("alert")).toContainText("needs a function predict");
  await chooseAlgorithm(page, "arith");
  await expect(ratio(page)).toBeVisible();
  await chooseAlgorithm(page, "own");
  await expect(editor(page)).toHaveText("// half an idea");
});

test("pasting into the editor is not pasting a sequence", async ({ page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.goto("./#v=1&example=alu&algo=own");
  await page.evaluate(() => navigator.clipboard.writeText("GATTACA"));
  await editor(page).click();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.press("ControlOrMeta+v");
  await expect(editor(page)).toHaveText("GATTACA");
  await expect(page.locator("#sequence-button")).toHaveText("Alu family");
});

test("the last starter beats Biocompress-2 on beta globin, and Compare says so", async ({ page }) => {
  await run(
    page,
    "#v=1&example=beta-globin&view=compare&algos=biocompress2,cfact,dnacompress,star&algo=own&starter=mix",
  );
  await expect(page.getByTestId("rivals")).toContainText("(4), it beats all but DNACompress.");
  await expect(page.getByRole("row", { name: /Your own model/ })).toContainText("exactly");
  const plain = bpbJson(["analyze", "examples/beta-globin.fa", "-a", "dnacompress", "-p", "edits=plain"]);
  await expect(page.getByRole("row", { name: /DNACompress/ })).toContainText(
    `1.7897${plain.bits_per_base.toFixed(4)}`,
  );
});

test("the contest counts the model's length, so a pasted genome does not win", async ({ page }) => {
  const scoreOf = async (code) => {
    await page.goto(`./${linkTo(code, "example=tpa-window")}`);
    await button(page, "Score this model").click();
    return Number.parseFloat(await page.getByTestId("score").textContent({ timeout: 90_000 }));
  };
  const lambda = String(example("lambda")).replace(/>.*|\s/g, "");
  const pasted = `const known = "${lambda}"; let fits = true;
    function predict(past) { return [..."ACGT"].map((b) => (fits && b === known[past.length] ? 1e6 : 1)); }
    function learn(base, past) { fits &&= "ACGT"[base] === known[past.length - 1]; }`;
  const fair = await scoreOf(readFileSync("examples/models/fair.js", "utf8"));
  expect(fair).toBeCloseTo(2.005, 2);
  expect(await scoreOf(pasted)).toBeGreaterThan(fair);
  await expect(panel(page, "contest")).toContainText(/Phage lambda [\d.]+ \(0\.0000\)/);
});

test("a model's steps show its own predictions, and a protein is refused", async ({ page }) => {
  await run(page, linkTo(inPredict("return [4, 2, 1, 1];"), "seq=ACGTACGT&step=2"));
  await expect(page.getByTestId("interval")).toContainText("A 50.0%, C 25.0%, G 12.5%, T 12.5%");
  await run(page, linkTo(ORDER_2, "seq=MENLNMDLLYMAAAVMMGLAAIGAAIGIGILGGKFLEG"));
  await expect(page.getByRole("alert")).toContainText("codes DNA only");
});

test("a hand-in carries the code, and the teacher's marking runs it only when asked", async ({ page }) => {
  const step = { link: "example=alu&algo=own", text: "Go.", question: "Under 1.95?", check: { model: 1.95 } };
  const lesson = { format: "bits-per-base lesson", version: 1, title: "Contest", pages: [step] };
  const handIn = (name, code) =>
    JSON.stringify({ format: "bits-per-base hand-in", version: 1, name, replies: [code], lesson });
  const fetched = [];
  await page.goto("./#v=1&seq=ACGT");
  page.on("request", (request) => request.url().includes("emscripten") && fetched.push(request.url()));
  await drop(page, {
    "a.bpbhandin": handIn("Ada", ORDER_2),
    "b.bpbhandin": handIn("Bob", inPredict("")),
    "c.bpbhandin": handIn("Cy", inPredict("for (;;);")),
  });
  const row = (name) => page.getByRole("row", { name });
  await expect(row("Ada")).toContainText("not run: a model of");
  expect(fetched).toEqual([]);
  await button(page, "Run and score 3 models").click();
  await expect(row("Ada")).toContainText(/✓ a score of 1\.93/, { timeout: 90_000 });
  await expect(row("Bob")).toContainText("✗ a score of 2.00");
  await expect(row("Cy")).toContainText(/✗ Line \d: The model was stopped/);
  await row("Bob").getByRole("button", { name: "Read it" }).click();
  await expect(runButton(page)).toBeVisible();
});

test("a kept reply is not run again after a reload, until asked", async ({ page }) => {
  await page.goto("./#v=1&lesson=model&page=7");
  await type(page, inPredict("throw new Error('mine');"));
  await button(page, "Score my model").click();
  await expect(page.getByTestId("mark")).toHaveText("✗ Not right: Line 2: mine");
  await page.reload();
  await expect(page.getByTestId("mark")).toContainText("Kept: a model of");
  await expect(runButton(page)).toBeVisible();
  await button(page, "Run and score the model").click();
  await expect(page.getByTestId("mark")).toHaveAttribute("data-right", "false");
});
