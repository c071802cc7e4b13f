import { readFileSync } from "node:fs";
import { expect, test, vi } from "vitest";

vi.stubGlobal("navigator", {});
vi.stubGlobal("matchMedia", () => ({ addEventListener() {} }));
vi.mock("../../www/ui/size", () => ({}));
vi.mock("../../www/ui/theme", () => ({}));

const { loadEngine } = await import("../../www/engine/module");
await loadEngine(readFileSync("www/engine/wasm/bitsperbase_bg.wasm"));
const { builtIn, sumOf } = await import("../../www/lessons/catalog");
const { RELEASE_2_EDITIONS } = await import("../../www/lessons/built-in");
const { number } = await import("../../www/lessons/checks/number");
const { checkSumOf, lessonIdOf, markingSumOf, withIds } = await import("../../www/lessons/identity");
const { adviceOnError, adviceOnFixedWeights } = await import("../../www/model/advice");
const { modelError, tooSlow } = await import("../../www/model/limits");
const { readingsOf, usualTolerance, valuesOf } = await import("../../www/lessons/checks/numbers");
const { readLesson } = await import("../../www/lessons/format");
const { handInText, readHandInFile, readHandInText, textsIn } = await import(
  "../../www/lessons/handins/format"
);
const { packText, unpackText } = await import("../../www/lessons/packing");

test.each([
  ["12", [12]],
  [" 1,5 ", [1.5]],
  ["1.5 bits", [1.5]],
  ["−0,250", [-0.25]],
  [".5", [0.5]],
  ["25 %", [25]],
  ["26 264", [26264]],
  ["1,910", [1910, 1.91]],
  ["1,910.5", [1910.5]],
  ["1.910,5", [1910.5]],
  ["1.234.567", [1234567]],
  ["1/4", []],
  ["1,2,3", []],
  ["", []],
])("%j reads as %j", (typed, readings) => {
  expect(readingsOf(typed)).toEqual(readings);
});

test.each([
  ["7/4", [1.75]],
  ["log2(8)", [3]],
  ["log₂ 8 bits", [3]],
  ["≈2", [2]],
  ["about 1,5", [1.5]],
  ["26 - 16", [10]],
  ["26 − 2 × (7 + 1)", [10]],
  ["1/2*1 + 1/4*2 + 1/4*3", [1.75]],
  ["1,024 / 2^8", [4, 0.004]],
  ["-2^2", [-4]],
  ["2^-1", [0.5]],
  ["1e3", [1000]],
  ["1/0", []],
  ["(1", []],
  ["2 +", []],
  ["1 3/4", []],
  ["x^0", []],
  ["Infinity", []],
  ["alert(1)", []],
  ["constructor(1)", []],
  ["(".repeat(5000), []],
])("the reply %j means %j", (typed, values) => {
  expect(valuesOf(typed)).toEqual(values);
});

test.each([
  ["25%", "0.25", true],
  ["25%", "1/4", true],
  ["25%", "25", true],
  ["25%", "0.25%", false],
  [0.25, "25%", true],
  [0.25, "25", false],
  [25, "0.25", false],
])("for %j, the reply %j is %j", async (right, reply, isRight) => {
  const mark = await number.mark({ number: right }, reply, { known: new Map() });
  expect(mark.isRight).toBe(isRight);
});

test("the usual tolerance is about 1% of the figure", () => {
  expect([1.888, 216.37, 26264, -90, 0].map(usualTolerance)).toEqual([0.02, 2, 300, 0.9, 0]);
});

const STEP = {
  link: "example=tpa-window",
  text: "Look.",
  question: "How many?",
  check: { number: "{this.bits}", within: 1 },
};
const withSecond = (changes, lesson) =>
  JSON.stringify(
    {
      format: "bits-per-base lesson",
      version: 1,
      title: "T",
      pages: [STEP, { ...STEP, ...changes }],
      ...lesson,
    },
    null,
    2,
  );

test.each([
  [{ link: undefined }, "Step 2, “link”: it is missing"],
  [{ link: "algo=zip" }, "Step 2, “link”: This view has no algorithm"],
  [{ text: 5 }, "Step 2, “text”: it must be text"],
  [{ anwser: "x" }, "Step 2, “anwser”: there is no such field"],
  [{ answer: "{tihs.bits}" }, "Step 2, “answer”: {tihs.bits} names no run"],
  [{ answer: "{this.constructor}" }, "Step 2, “answer”: {this.constructor} is not a figure"],
  [{ question: undefined }, "Step 2, “question”: it is missing"],
  [{ check: 3 }, "Step 2, “check”: it must be an object"],
  [{ check: { numbr: 3 } }, "Step 2, “check”: it must have one of"],
  [{ check: { number: 3, within: -1 } }, "Step 2, “check.within”"],
  [{ check: { number: "1,910" } }, "Step 2, “check.number”: it must be one figure"],
  [{ check: { number: "{this.remarks}" } }, "“check.number”: {this.remarks} is not a number"],
  [
    { check: { choices: ["a", "b"], right: 3 } },
    "Step 2, “check.right”: it must be a whole number from 1 to 2",
  ],
  [{ check: { place: "9-2" } }, "Step 2, “check.place”"],
  [{ check: { place: "{this.planted}" } }, "needs a sequence for each student"],
  [{ check: { parse: 250 } }, "cannot be asked in Explore"],
  [{ personal: { pattern: "repeat", length: 5 } }, "Step 2, “personal.length”"],
  [{ points: [{ words: "absent", at: "gain" }] }, "Step 2, “points.words”"],
  [{ runs: { other: "example=none" } }, "Step 2, “runs.other”"],
  [{ cover: ["everything"] }, "Step 2, “cover”"],
  [{ id: "a/b" }, "Step 2, “id”"],
  [{ id: "1" }, "Step 2, “id”: an earlier step has the same one"],
  [{ hint: "{this.bitz}" }, "Step 2, “hint”"],
  [{ mistakes: [{ check: { number: "many" }, reply: "No." }] }, "Step 2, “mistakes.check.number”"],
  [{ mistakes: [{ check: { number: 2 } }] }, "Step 2, “mistakes.reply”"],
  [{ text: "a".repeat(100_001) }, "Step 2, “text”: it may have at most 100,000 characters"],
])("a step with %j is refused by step and field", (changes, message) => {
  expect(() => readLesson(withSecond(changes))).toThrow(message);
});

test("broken JSON, a later version and no steps are each named", () => {
  expect(() => readLesson(withSecond({ text: "Mine" }).replace('"Mine",', '"Mine"'))).toThrow(
    /line 18, step 2, after “text”/,
  );
  expect(() => readLesson(withSecond({}, { version: 3 }))).toThrow("later release");
  expect(() => readLesson(withSecond({}, { pages: [] }))).toThrow("“pages”");
  expect(readLesson(`\ufeff${withSecond({})}`).lesson.pages).toHaveLength(2);
});

test("any value in any field is taken, or refused with its step", () => {
  const page = {
    ...STEP,
    answer: "a",
    cover: [],
    points: [{ words: "Look", at: "1-2" }],
    personal: { pattern: "repeat", length: 100 },
    runs: {},
    id: "b",
    hint: "h",
    mistakes: [],
  };
  for (const key of Object.keys(page))
    for (const value of [
      null,
      true,
      -1,
      "",
      "{a.b}",
      [],
      [null],
      [[]],
      {},
      { text: null },
      { number: null },
      { place: 1 },
      { choices: 1 },
    ]) {
      try {
        readLesson(withSecond({ ...page, [key]: value }));
      } catch (error) {
        expect(error.message, `${key}: ${JSON.stringify(value)}`).toMatch(/^Step 2, “/);
      }
    }
});

test("every built-in step has a question that is marked or read, and words that point", () => {
  for (const { title, pages } of builtIn())
    for (const page of pages)
      expect([title, Boolean(page.check), page.points?.length > 0]).toEqual([title, true, true]);
});

test("a hand-in's text survives a mail program, and one that is altered is refused", async () => {
  const course = { ...readLesson(withSecond({})).lesson, sum: "0badcafe" };
  const text = await handInText(course, { name: " Zoë ", replies: ["1,5", null], restarts: 2 });
  const [found] = textsIn(`Hello,\n> ${text.slice(0, 25)}\r\n> ${text.slice(25)}. Bye`);
  expect(await readHandInText(found, "mail")).toEqual({
    from: "mail",
    sum: "0badcafe",
    name: "Zoë",
    replies: ["1,5", null],
    restarts: 2,
    markingSum: markingSumOf(course),
  });
  await expect(readHandInText(textsIn(text.replace(/.(?=.\.\w{8}$)/, "_A"))[0], "")).rejects.toThrow(
    "cut off or altered",
  );
});

test("packed text is refused as soon as it passes its limit", async () => {
  expect(await unpackText(await packText("é".repeat(1000)), "It", 8)).toBe("é".repeat(1000));
  await expect(unpackText(await packText(" ".repeat(9 << 20)), "It", 8)).rejects.toThrow("limit of 8 MiB");
});

test("a hand-in of more than 1 MiB is refused, as a text and as a file", async () => {
  const progress = { name: "Zoë", replies: ["a".repeat(2 << 20)] };
  const [text] = textsIn(await handInText(builtIn()[0], progress));
  await expect(readHandInText(text, "")).rejects.toThrow("limit of 1 MiB");
  const file = JSON.stringify({ format: "bits-per-base hand-in", version: 1, ...progress });
  expect(() => readHandInFile(file, "")).toThrow("limit of 1 MiB");
});

test("rewording keeps a lesson and its questions, and a new check changes only its own step", () => {
  const lessonWith = (changes) => readLesson(withSecond(changes)).lesson;
  const checkSums = ({ pages }) => pages.map(checkSumOf);
  const original = lessonWith({});
  const reworded = lessonWith({ text: "Look closely.", question: "How many bits?" });
  expect(sumOf(reworded)).not.toBe(sumOf(original));
  expect(lessonIdOf(reworded)).toBe(lessonIdOf(original));
  expect(markingSumOf(withIds(reworded))).toBe(markingSumOf(original));
  expect(checkSums(lessonWith({ link: `${STEP.link}&show=dash` }))).toEqual(checkSums(original));
  for (const changes of [{ check: { number: 3 } }, { link: "example=lambda" }]) {
    const [first, second] = checkSums(lessonWith(changes));
    expect(first).toBe(checkSums(original)[0]);
    expect(second).not.toBe(checkSums(original)[1]);
  }
});

test("the built-in lessons of release 2 are editions of today's", () => {
  const withoutIds = RELEASE_2_EDITIONS.map(({ title, pages }) => ({ title, pages }));
  expect(withoutIds.map(lessonIdOf)).toEqual(builtIn().map(({ id }) => id));
});

test("a built-in question that is tried twice has a hint, and a choice has at least three", () => {
  for (const { check, hint } of builtIn().flatMap(({ pages }) => pages)) {
    if (check.choices) expect(check.choices.length).toBeGreaterThanOrEqual(3);
    if (!check.text && !check.model) expect(hint).toBeDefined();
  }
});

test.each([
  ["function predict(past) { return past[-1] === 0 ? [2, 1, 1, 1] : [1, 1, 1, 1]; }", "past.at(-1)"],
  ['function predict(past) { return past.at(-1) == "A" ? [2, 1, 1, 1] : [1, 1, 1, 1]; }', "0 for A"],
  ["function Learn(base) { counts[base]++; }", "in small letters"],
  ["// past[-1] is no use\nfunction predict() { return [4, 2, 1, 1]; }", /from the past\.$/],
])("fixed weights from %j are explained", (code, advice) => {
  expect(adviceOnFixedWeights(code)).toMatch(advice);
});

test("a model that is too slow is told of its loop over the past, if it has one", () => {
  expect(adviceOnError("for (const base of past) counts[base]++;", tooSlow())).toContain(
    "grows with each base",
  );
  expect(adviceOnError("while (true) {}", tooSlow())).toBeUndefined();
  expect(adviceOnError("return [1, 1", modelError("SyntaxError: expecting ']'"))).toBeUndefined();
});
