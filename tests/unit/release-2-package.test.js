// A program written against release 2 of the npm package, which uses every export, option and field
// that was new in it. It must pass, as it stands, with every later release.

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import {
  algorithms,
  analyze,
  compress,
  curve,
  decompress,
  differences,
  genes,
  matrix,
  records,
  repeats,
  tandem,
} from "bitsperbase";
import { expect, test } from "vitest";
import * as known from "./release-2-results.js";

const golden = (name) => readFileSync(`tests/golden/release-2/${name}`);
const example = (name) => readFileSync(`examples/${name}.fa`);

const GENOME = golden("genome.fa");
const STRAIN = golden("strain.fa");
const COPIES = golden("copies.fa");

test.each(known.NEW_PARAMS)("%s has the parameter %s", (id, key, options) => {
  const { params } = algorithms().find((algorithm) => algorithm.id === id);
  expect(params.find((param) => param.key === key).kind.options).toEqual(expect.arrayContaining(options));
});

test("analyze", () => {
  for (const recipe of [2, "2"]) {
    const report = analyze(example("alu"), { params: { recipe } });
    expect(report).toMatchObject({ params: { recipe: "2" }, stream_bytes: 581 });
  }
  expect(analyze(example("beta-globin"), { algorithm: "dnacompress" })).toMatchObject(
    known.CLOSER_TO_THE_PAPER,
  );
});

test("archives of release 2 open in WebAssembly too", () => {
  expect(Buffer.from(decompress(golden("table.bpb")))).toEqual(golden("table.csv"));
  // An archive has a checksum of its file, so one that opens has given the right bases.
  expect(decompress(golden("collection.bpb"))).toHaveLength(31_900);
  expect(decompress(golden("rearranged.bpb"), { reference: example("lambda") })).toHaveLength(38_506);
  expect(decompress(golden("strain.bpb"), { reference: example("chloroplast") })).toHaveLength(165_478);
});

test("records", () => {
  expect(records(known.GLUED)).toMatchObject(known.GLUED_CONTENTS);
  expect(records(golden("table.csv"))).toMatchObject(known.TABLE_CONTENTS);
  expect(records(readFileSync("tests/fixtures/inputs/two.fa.xz")).records).toHaveLength(2);
  expect(records(COPIES, { record: "other", region: "11-30" }).records).toMatchObject([
    { name: "other", bases: 20 },
  ]);
  const featuresWith = (annotations) => records(GENOME, { annotations }).records[0].features;
  expect(featuresWith(golden("genome.gff3"))).toMatchObject([known.GFF_FEATURE]);
  expect(featuresWith([String(golden("genome.gtf")), golden("genome.bed")])).toMatchObject([
    known.GTF_FEATURE,
    known.BED_FEATURE,
  ]);
});

test("repeats", () => {
  expect(repeats(COPIES)).toMatchObject([known.TURNED_COPY]);
  expect(repeats(COPIES, { record: "first", region: "1-200" })).toEqual([]);
});

test("genes", () => {
  const found = genes(example("lambda"), { record: "#1", region: "1-12000" });
  expect(found.find(({ end }) => end === 7160)).toMatchObject(known.CAPSID_GENE);
  expect(found.filter(({ end }) => end > 12000)).toEqual([]);
});

test("differences", () => {
  const reference = String(golden("before.gb"));
  expect(differences(golden("after.gb"), { reference })).toMatchObject([known.SUBSTITUTION]);
  expect(differences(STRAIN, { reference: GENOME })).toMatchObject(known.STRAIN_DIFFERENCES);
  const inPart = differences(STRAIN, { reference: GENOME, record: "strain", region: "201-400" });
  expect(inPart.filter(({ kind }) => kind !== "lost")).toMatchObject([known.STRAIN_DIFFERENCES[1]]);
});

test("tandem", () => {
  expect(tandem(known.CAG)).toMatchObject([known.CAG_REPEAT]);
});

test("matrix of files", () => {
  const files = { genome: GENOME, copies: String(COPIES) };
  expect(matrix(files, { algorithm: "biocompress" })).toMatchObject(known.BY_FILE);
});

test("a predictor of your own", () => {
  // An A costs 1 bit, a C costs 2, and a G or a T costs 3.
  const likesA = () => ({ predict: () => new Float64Array([4, 2, 1, 1]) });
  expect(analyze("AACGT", { predictor: likesA })).toMatchObject({
    algorithm: "own",
    model_bits: expect.closeTo(10, 3),
  });
  expect(curve("AAAA", { predictor: likesA }).gain.at(-1)).toBeCloseTo(4, 3);

  class Counts {
    counts = [1, 1, 1, 1];
    predict() {
      return this.counts;
    }
    learn(base, past) {
      expect(past.at(-1)).toBe(base);
      this.counts[base]++;
    }
  }
  // The chances are 1/4, 2/5 and 3/6, and their product is 1/20.
  expect(analyze("CCC", { predictor: () => new Counts() }).model_bits).toBeCloseTo(Math.log2(20), 3);
});

test.each(Object.entries({ differences, genes, repeats }))("%s reports its progress", (name, run) => {
  const lambda = example("lambda");
  const fractions = [];
  const onProgress = (_stage, fraction) => fractions.push(fraction);
  run(lambda, name === "differences" ? { reference: lambda, onProgress } : { onProgress });
  expect(fractions).not.toEqual([]);
  expect(fractions.filter((fraction) => !(fraction >= 0 && fraction <= 1))).toEqual([]);
});

const CROWD = Array.from({ length: 20_000 }, (_, index) => `>r${index}\nACGT\n`).join("");

test.each([
  ["input", "Refusal", () => analyze("")],
  ["usage", "Refusal", () => analyze("ACGT", { algorithm: "no such algorithm" })],
  ["too-large", "TooLarge", () => matrix(CROWD)],
  ["reference", "Refusal", () => decompress(compress(STRAIN, { reference: GENOME }))],
  ["archive", "Refusal", () => decompress(GENOME)],
  ["damaged", "Refusal", () => decompress(golden("table.bpb").subarray(0, 20))],
])("an error has the kind %s", (kind, name, fail) => {
  expect(fail).toThrow(Error);
  expect(fail).toThrow(expect.objectContaining({ kind, name }));
});

test("a program that names every new type still compiles", () => {
  const flags = "--ignoreConfig --noEmit --strict --module nodenext --target es2022".split(" ");
  const compiler = ["node_modules/typescript/bin/tsc", ...flags, "tests/unit/release-2-types.ts"];
  expect(spawnSync(process.execPath, compiler, { encoding: "utf8" })).toMatchObject({
    stdout: "",
    status: 0,
  });
});
