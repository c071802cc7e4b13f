// A script written against release 2 of `bpb`, which uses every command, flag and JSON field that was
// new in it. It must pass, as it stands, with every later release.

import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { afterAll, expect, test } from "vitest";
import * as known from "./release-2-results.js";

const folder = mkdtempSync(join(tmpdir(), "bpb-"));
afterAll(() => rmSync(folder, { recursive: true }));
cpSync("examples", folder, { recursive: true });
cpSync("tests/golden/release-2", folder, { recursive: true });

const read = (name) => readFileSync(join(folder, name));
const run = (line, input) => spawnSync(resolve("target/debug/bpb"), line.split(" "), { cwd: folder, input });

function bytes(line, input) {
  const { status, stdout, stderr } = run(line, input);
  expect(status, `${line}: ${stderr}`).toBe(0);
  return stdout;
}

const text = (line, input) => String(bytes(line, input));
const json = (line, input) => JSON.parse(text(`${line} --json`, input));

/** Later releases may add columns after the first `count`. */
const rows = (line, count, input) =>
  text(line, input)
    .trimEnd()
    .split("\n")
    .map((row) => row.split("\t").slice(0, count).join(" "));

test.each(known.NEW_PARAMS)("list gives %s the parameter %s", (id, key, options) => {
  const { params } = json("list").find((algorithm) => algorithm.id === id);
  expect(params.find((param) => param.key === key).kind.options).toEqual(expect.arrayContaining(options));
});

test("analyze", () => {
  expect(json("analyze alu.fa -p recipe=2")).toMatchObject({ params: { recipe: "2" }, stream_bytes: 581 });
  expect(json("analyze alu.fa -a dnacompress -p edits=plain").bits_per_base).toBeCloseTo(1.5567, 4);
  expect(json("analyze beta-globin.fa -a dnacompress")).toMatchObject(known.CLOSER_TO_THE_PAPER);
});

test("records", () => {
  expect(json("records -", known.GLUED)).toMatchObject(known.GLUED_CONTENTS);
  expect(json("records table.csv")).toMatchObject(known.TABLE_CONTENTS);
  expect(json("records copies.fa --record other --region 11-30").records).toMatchObject([
    { name: "other", bases: 20 },
  ]);
  expect(rows("records genome.fa", 5)).toEqual([
    "#record length bases features description",
    "genome 1850 1850 0 made up",
  ]);
});

test.each(["two.fa.bz2", "two.fa.xz", "two.fa.zst", "ncbi_dataset.zip"])("%s is unzipped", (name) => {
  const { format, records } = json("records -", readFileSync(`tests/fixtures/inputs/${name}`));
  expect(format).toBe("FASTA");
  expect(records[0].bases).toBeGreaterThan(0);
});

test("records with annotations", () => {
  const all = "records genome.fa --annotations genome.gff3 --annotations genome.gtf --annotations genome.bed";
  expect(json(all).records[0].features).toMatchObject([
    known.GFF_FEATURE,
    known.GTF_FEATURE,
    known.BED_FEATURE,
  ]);
  expect(rows("records genome.fa --annotations genome.gff3 --features", 7)).toEqual([
    "#record start end strand feature kind label",
    "genome 51 200 - 1 gene abcD",
  ]);
});

test("repeats", () => {
  expect(json("repeats copies.fa")).toMatchObject([known.TURNED_COPY]);
  expect(json("repeats copies.fa --record first --region 1-200")).toEqual([]);
  expect(rows("repeats copies.fa", 10)[0]).toBe(
    "#record start end source_record source_start source_end strand identity gain family",
  );
  expect(rows("repeats copies.fa", 8)[1]).toBe("turned 1 300 first 1 300 - 1.0000");
  expect(rows("repeats copies.fa --bed", 4)).toEqual(["first 0 300 family1", "turned 0 300 family1"]);
});

test("genes", () => {
  const part = "genes lambda.fa --record #1 --region 1-12000";
  const found = json(part);
  expect(found.find(({ end }) => end === 7160)).toMatchObject(known.CAPSID_GENE);
  expect(found.filter(({ end }) => end > 12000)).toEqual([]);
  expect(rows(part, 6)[0]).toBe("#record start end strand gain partial");
  expect(rows(part, 4)).toContain("NC_001416.1 6135 7160 +");
  expect(text(`${part} --gff`)).toMatch(/^##gff-version 3.*\tCDS\t6135\t7160\t/s);
});

test("differences", () => {
  const strain = "differences strain.fa --ref genome.fa";
  expect(json(strain)).toMatchObject(known.STRAIN_DIFFERENCES);
  const inPart = json(`${strain} --record strain --region 201-400`).filter(({ kind }) => kind !== "lost");
  expect(inPart).toMatchObject([known.STRAIN_DIFFERENCES[1]]);

  const pair = "differences after.gb --ref before.gb";
  expect(json(pair)).toMatchObject([known.SUBSTITUTION]);
  expect(rows(pair, 14)).toEqual([
    "#record start end kind length from to reference_record reference_start reference_end strand copy_of " +
      "features reference_features",
    "after 101 101 substitution 1 C T before 101 101 + . gene:newA gene:oldA",
  ]);
  expect(rows(`${pair} --bed`, 6)).toEqual(["after 100 101 substitution 1 +"]);
});

test("tandem", () => {
  expect(json("tandem -", known.CAG)).toMatchObject([known.CAG_REPEAT]);
  expect(rows("tandem -", 12, known.CAG)[0]).toMatch(/ gain period longest_pure fitted_gain$/);
});

test("matrix", () => {
  const study = "matrix genome.fa copies.fa -a biocompress";
  expect(json(`${study} --by file`)).toMatchObject(known.BY_FILE);
  expect(json(`${study} --by record`).bases).toEqual([1850, 300, 200, 300]);
});

test("compress and decompress name their output", () => {
  writeFileSync(join(folder, "mine.fa.gz"), gzipSync(known.CAG));
  bytes("compress mine.fa.gz");
  bytes("decompress mine.fa.gz.bpb");
  expect(String(read("mine.fa"))).toBe(known.CAG);
  expect(read("mine.fa.gz")).toEqual(gzipSync(known.CAG));
  // Standard input goes to standard output.
  expect(text("decompress -", bytes("compress -", known.CAG))).toBe(known.CAG);
});
