// The engine as the npm package exports it, held to the native one.

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import * as engine from "../../lib/library.js";

const bpb = (...args) => execFileSync("target/debug/bpb", args, { maxBuffer: 1 << 28, stdio: "pipe" });
const json = (...args) => JSON.parse(bpb(...args, "--json"));
const example = (id) => readFileSync(`examples/${id}.fa`);

test.each(engine.algorithms().map(({ id }) => id))(
  "%s writes the same archive in WebAssembly as natively",
  (algorithm) => {
    const archive = engine.compress(example("beta-globin"), { algorithm });
    expect(bpb("compress", "examples/beta-globin.fa", "-a", algorithm, "-o", "-").equals(archive)).toBe(true);
  },
);

test.each(readdirSync("tests/golden").filter((name) => name.endsWith(".bpb")))(
  "the golden archive %s opens in WebAssembly",
  (name) => {
    const restored = engine.decompress(readFileSync(`tests/golden/${name}`), {
      reference: readFileSync("tests/golden/reference.fa"),
    });
    expect(
      bpb("decompress", `tests/golden/${name}`, "--ref", "tests/golden/reference.fa", "-o", "-").equals(
        restored,
      ),
    ).toBe(true);
  },
);

test("the package exports these names, and no others", () => {
  expect(Object.keys(engine).sort()).toEqual([
    "algorithms",
    "analyze",
    "compress",
    "compressInParts",
    "curve",
    "decompress",
    "decompressParts",
    "differenceSummary",
    "differences",
    "genes",
    "matrix",
    "openGenome",
    "paf",
    "proteins",
    "records",
    "repeats",
    "tandem",
    "vcf",
    "windows",
  ]);
});

test("its results are those of bpb", () => {
  expect(engine.algorithms()).toEqual(json("list"));
  const options = { algorithm: "star", params: { motif: "CTAT" }, region: "301-700" };
  const args = ["examples/microsatellite.fa", "-a", "star", "-p", "motif=CTAT", "--region", "301-700"];
  expect(engine.analyze(example("microsatellite"), { ...options, dash: true })).toEqual(
    json("analyze", ...args, "--dash"),
  );
  expect(engine.curve(example("microsatellite"), options)).toEqual(json("curve", ...args));
  expect(engine.tandem(example("beta-globin"))).toEqual(json("tandem", "examples/beta-globin.fa"));
  expect(engine.repeats(example("beta-globin"))).toEqual(json("repeats", "examples/beta-globin.fa"));
  expect(engine.genes(example("lambda"))).toEqual(json("genes", "examples/lambda.fa"));
  expect(engine.windows(example("microsatellite")).map(({ start }) => start)).toEqual(
    json("windows", "examples/microsatellite.fa").map(({ start }) => start),
  );
  expect(engine.matrix(example("16s")).newick).toBe(json("matrix", "examples/16s.fa").newick);
});

test("records takes annotations", () => {
  const { records, warnings } = engine.records(">a\nACGTACGT\n", {
    annotations: "a\t1\t4\tx\t0\t-\nb\t0\t1\n",
  });
  expect(records[0].features).toEqual([
    { kind: "region", label: "x", names: ["x"], parts: [{ start: 2, end: 4, strand: "-" }] },
  ]);
  expect(warnings).toEqual(["1 feature was left out, because no record is named b. The records are a."]);
});

test("differences and a matrix by file are those of bpb", () => {
  const found = engine.differences(example("16s"), { reference: example("mitochondria"), record: "#2" });
  expect(found).toEqual(
    json("differences", "examples/16s.fa", "--record", "#2", "--ref", "examples/mitochondria.fa"),
  );
  expect(() => engine.differences("ACGT")).toThrow("needs a reference");
  const ids = ["16s", "alu", "lambda"];
  expect(engine.matrix(Object.fromEntries(ids.map((id) => [id, example(id)])))).toEqual(
    json("matrix", ...ids.map((id) => `examples/${id}.fa`), "--by", "file"),
  );
});

test("bad input throws its cause, and the engine goes on", () => {
  expect(() => engine.analyze("Dear all,")).toThrow("Line 1");
  expect(() => engine.analyze("ACGT", { algorithm: "arith", params: { order: 99 } })).toThrow("from 0 to 11");
  expect(engine.analyze("ACGT", { algorithm: "twobit" }).model_bits).toBe(8);
});

const REFERRING = engine.compress(example("alu"), { algorithm: "biocompress", reference: example("16s") });
const CROWD = ">a\nACGT\n".repeat(301);

test.each([
  ["input", "Refusal", () => engine.analyze("")],
  ["input", "Refusal", () => engine.analyze("Dear all,")],
  ["usage", "Refusal", () => engine.analyze("ACGT", { algorithm: "reference" })],
  ["too-large", "TooLarge", () => engine.matrix(CROWD)],
  ["archive", "Refusal", () => engine.decompress(example("alu"))],
  ["reference", "Refusal", () => engine.decompress(REFERRING)],
  ["reference", "Refusal", () => engine.decompress(REFERRING, { reference: "ACGT" })],
  ["damaged", "Refusal", () => engine.decompress(REFERRING.subarray(0, -1))],
])("refusal %# has the kind %s, and release 1's name %s", (kind, name, call) => {
  expect(call).toThrow(expect.objectContaining({ kind, name }));
});

test.each(readdirSync("tests/fixtures/inputs"))("%s is read, or refused, as bpb does it", (name) => {
  const path = `tests/fixtures/inputs/${name}`;
  const outcome = (read, cause) => {
    try {
      return read();
    } catch (error) {
      return cause(error);
    }
  };
  expect(
    outcome(
      () => engine.records(readFileSync(path)),
      ({ message }) => `bpb: ${path}: ${message}\n`,
    ),
  ).toEqual(
    outcome(
      () => json("records", path),
      ({ stderr }) => String(stderr),
    ),
  );
});

test("an archive of release 1 opens against a reference that is now refused", () => {
  const folder = "tests/fixtures/misread-references";
  const name = "phylip_sequential.phy";
  const reference = `tests/fixtures/inputs/${name}`;
  const target = readFileSync(`${folder}/target.fa`);
  const restored = engine.decompress(readFileSync(`${folder}/${name}.bpb`), {
    reference: readFileSync(reference),
  });
  expect(target.equals(restored)).toBe(true);
  expect(target.equals(bpb("decompress", `${folder}/${name}.bpb`, "--ref", reference, "-o", "-"))).toBe(true);
});

test("the summary of the differences and the proteins are those of bpb", () => {
  const options = { reference: example("16s"), record: "#2" };
  const args = ["examples/16s.fa", "--record", "#2", "--ref", "examples/16s.fa", "--summary"];
  expect(engine.differenceSummary(example("16s"), options)).toEqual(json("differences", ...args));
  expect(engine.vcf(example("16s"), options)).toMatch(/^##fileformat=VCF/);
  expect(engine.paf(example("16s"), options)).toContain("\tcg:Z:");
  const predicted = engine.proteins(example("lambda"), { predicted: true, code: 4 });
  expect(predicted).toEqual(json("genes", "examples/lambda.fa", "--proteins", "--code", "4"));
  const file = "tests/fixtures/files/prokka_with_fasta.gff";
  expect(engine.proteins(readFileSync(file))).toEqual(json("records", file, "--proteins"));
});

const randomAccess = (bytes) => ({
  size: bytes.length,
  read: (offset, length) => bytes.subarray(offset, offset + length),
});

test("a genome is listed, and gives a region", () => {
  const genome = engine.openGenome(randomAccess(Buffer.from(">a\nACGT\n>b\nCCGG\nTTAA\n")));
  expect(genome.records.map(({ name, length }) => [name, length])).toEqual([
    ["a", 4],
    ["b", 8],
  ]);
  expect(Buffer.from(genome.fasta("b", "3-6")).toString()).toBe(">b:3-6\nGG\nTT\n");
  genome.close();
});

test("an archive in parts opens natively, and in the package", () => {
  const pieces = [];
  engine.compressInParts(randomAccess(example("alu")), (bytes) => pieces.push(bytes));
  const archive = Buffer.concat(pieces);
  expect(execFileSync("target/debug/bpb", ["decompress", "-"], { input: archive })).toEqual(example("alu"));
  const restored = [];
  engine.decompressParts(randomAccess(archive), (text) => restored.push(text));
  expect(Buffer.concat(restored)).toEqual(example("alu"));
  expect(() => engine.decompress(archive.subarray(0, 40))).toThrow(
    expect.objectContaining({ kind: "damaged" }),
  );
});
