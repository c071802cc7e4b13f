import { expect, test } from "vitest";
import { share } from "../../www/stage/layout";
import { GLOSSARY, glossed } from "../../www/ui/glossary";
import { howMuch, where } from "../../www/views/summary/sentence";

test("the panels that fit fill the window exactly, and the rest wait below", () => {
  const rows = share(
    [
      { least: 200, grow: 3 },
      { least: 100, grow: 1 },
      { least: 300, grow: 0 },
    ],
    1000,
    500,
  );
  expect(rows.map(({ height, isInView }) => [height, isInView])).toEqual([
    [350, true],
    [150, true],
    [300, false],
  ]);
});

test("the first panel is in view even if it asks for more than the window", () => {
  expect(share([{ least: 400, grow: 1 }], 300, 250)).toMatchObject([{ height: 250, isInView: true }]);
});

test("halves stand side by side only where there is room", () => {
  const halves = Array(3).fill({ least: 100, grow: 1, isHalf: true });
  expect(share(halves, 1000, 600).map(({ panels }) => panels)).toEqual([[0, 1], [2]]);
  expect(share(halves, 400, 600).map(({ panels }) => panels)).toEqual([[0], [1], [2]]);
});

test("a text keeps every letter, and the longest term is defined, once", () => {
  const text = "A tandem repeat gains 2 bits per base; habits, and tandem repeats.";
  const pieces = glossed(text);
  expect(pieces.map(([piece]) => piece).join("")).toBe(text);
  expect(pieces.flatMap(([, entry]) => entry?.term ?? [])).toEqual([
    "tandem repeat",
    "gain",
    "bits per base",
  ]);
});

test.each(GLOSSARY)("$term is found by its own name", ({ term }) => {
  expect(glossed(term)[1][1].term).toBe(term);
});

const SHORT = "That is normal for a short sequence: it has too little to learn from.";
const report = (model_bits) => ({
  alphabet: "dna",
  bases: 100,
  plain_bits: 2,
  model_bits,
  rate: 1 - model_bits / 200,
});
const copy = (saving) => ({ kind: "copy", place: "5–9", saving });
const tenth = (saving) => ({ place: "1–10", saving });

test.each([
  [200, { repeats: 0 }, "exactly the plain 2 bits per base", `Nothing is saved. ${SHORT}`],
  [
    210,
    { repeats: 1, best_repeat: copy(1) },
    "5.0% over",
    `Nothing is saved. ${SHORT} The best repeat, at 5–9, saves 1 bit: too little to pay for the rest.`,
  ],
  [
    100,
    { repeats: 2, in_repeats: 90, best_repeat: copy(80) },
    "50.0% under",
    "80% of the saving comes from one copy, at 5–9.",
  ],
  [
    100,
    { repeats: 3, in_repeats: 150, best_repeat: copy(110) },
    "50.0% under",
    "All of the saving comes from 3 repeats, the best at 5–9.",
  ],
  [
    100,
    { repeats: 0, best_tenth: tenth(40) },
    "50.0% under",
    "40% of the saving comes from a tenth of the sequence, at 1–10.",
  ],
  [
    199.99,
    { repeats: 0, best_tenth: tenth(0.001) },
    "less than 0.1% under",
    `Almost nothing is saved. ${SHORT}`,
  ],
  [
    100,
    { repeats: 0, best_tenth: tenth(11) },
    "50.0% under",
    "The saving is spread along the sequence, and is greatest at 1–10.",
  ],
  [100, { repeats: 0 }, "50.0% under", "This algorithm gives only a total, and cannot say where it saves."],
])("%d bits with %j", (bits, savings, much, place) => {
  expect(howMuch(report(bits))).toContain(much);
  expect(where({ report: report(bits), savings: { in_repeats: 0, ...savings }, account: [] })).toBe(place);
});

test("a shuffle is not said to be too short", () => {
  const outcome = { report: report(200), savings: { repeats: 0, in_repeats: 0 }, account: [] };
  expect(where(outcome, { isShuffled: true })).toBe("Nothing is saved.");
});

test("a person's model is not said to count words, since it may follow copies", () => {
  const savings = { repeats: 0, in_repeats: 0, best_tenth: tenth(11) };
  const outcome = { report: report(100), savings, account: [{ kind: "rest", saved: 100 }] };
  expect(where(outcome)).toContain("short words");
  expect(where(outcome, { isCustomModel: true })).not.toContain("short words");
});
