// `npm run data`, against a mock of NCBI on loopback.

import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test } from "vitest";
import { differenceFrom, FILES } from "../../scripts/data/files.mjs";
import { fill } from "../../scripts/data/fill.mjs";

const listed = (path, accession, bases) => ({
  path,
  accession,
  bases: bases.length,
  sha256: createHash("sha256").update(bases).digest("hex"),
  source: `the home of ${path}`,
});
const GENE = listed("genomes/gene.fa", "NC_1.2:11-18", "ACGTTGCA");
const CAT = listed("mito/cat.fa", "U2.1", "GGGTTT");
const RECORDS = { "NC_1.2": ">NC_1.2:11-18 A gene\nacgt\nTGNCA\n\n", "U2.1": ">U2.1 Felis\nGGGTTT\n\n" };

const answerWith =
  (status, body = "", headers = {}) =>
  (response) =>
    response.writeHead(status, headers).end(body);
const breakOff = (response) =>
  response.writeHead(200, { "content-length": 99 }).write(">U2.1\nGG", () => response.destroy());

let folder, server, service, requests, mishaps, records, said;

beforeEach(async () => {
  [requests, mishaps, said, records] = [[], [], [], { ...RECORDS }];
  folder = mkdtempSync(join(tmpdir(), "bpb-data-"));
  server = createServer((request, response) => {
    const query = Object.fromEntries(new URLSearchParams(request.url.split("?")[1]));
    requests.push({ query, at: performance.now() });
    (mishaps.shift() ?? answerWith(records[query.id] ? 200 : 400, records[query.id]))(response);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  service = `http://127.0.0.1:${server.address().port}/efetch.fcgi`;
});

afterEach(() => {
  server.close();
  rmSync(folder, { recursive: true });
});

const fillWith = (...files) => fill(folder, files, { service, pauseMs: 1, say: (line) => said.push(line) });
const saved = ({ path }) => readFileSync(join(folder, path), "utf8");
const asked = () => requests.map(({ query }) => query.id);
const command = (...args) =>
  new Promise((done) =>
    execFile(process.execPath, ["scripts/data/index.mjs", "--from", service, ...args], (error, out, err) =>
      done({ status: error?.code ?? 0, out, err }),
    ),
  );

test("records pass by their bases, whatever their header, case and line width", async () => {
  expect(await fillWith(GENE, CAT)).toBe(true);
  expect(saved(GENE)).toBe(RECORDS["NC_1.2"]);
  expect(saved(CAT)).toBe(">cat U2.1 Felis\nGGGTTT\n\n");
  expect(readdirSync(folder).sort()).toEqual(["genomes", "mito"]);
  const common = { db: "nuccore", rettype: "fasta", retmode: "text", tool: "bitsperbase" };
  expect(requests.map(({ query }) => query)).toEqual([
    { ...common, id: "NC_1.2", seq_start: "11", seq_stop: "18" },
    { ...common, id: "U2.1" },
  ]);
});

test("it asks less than three times a second", async () => {
  await fill(folder, [GENE, CAT], { service, say() {} });
  expect(requests[1].at - requests[0].at).toBeGreaterThan(1000 / 3);
});

test("it tries again after an error, a web page and a broken answer", async () => {
  mishaps = [answerWith(502), answerWith(200, "<html>Sign in"), breakOff];
  expect(await fillWith(CAT)).toBe(true);
  expect(requests).toHaveLength(4);
});

test("it waits as long as it is told to", async () => {
  mishaps = [answerWith(429, "", { "retry-after": "1" })];
  expect(await fillWith(CAT)).toBe(true);
  expect(requests[1].at - requests[0].at).toBeGreaterThan(950);
});

test("it gives up on a service that stays down, and a second run goes on from there", async () => {
  mishaps = [answerWith(200, RECORDS["NC_1.2"]), ...Array(4).fill(answerWith(503))];
  await expect(fillWith(GENE, CAT)).rejects.toThrow("After 4 tries for U2.1, the answer has status 503");
  requests = [];
  expect(await fillWith(GENE, CAT)).toBe(true);
  expect(asked()).toEqual(["U2.1"]);
});

test.each([
  [">U2.1\nGGGTTA\n", "NCBI's U2.1 fails its checksum"],
  [">U2.1\nGGG\n", "NCBI's U2.1 has 3 bases, not 6"],
  [undefined, "NCBI does not give U2.1"],
])("the record %j is not kept, and the next is still fetched", async (record, reason) => {
  records["U2.1"] = record;
  expect(await fillWith(CAT, GENE)).toBe(false);
  expect(said[0]).toContain(`FAILED mito/cat.fa: ${reason}`);
  expect(said[0]).toContain(CAT.source);
  expect(existsSync(join(folder, CAT.path))).toBe(false);
  expect(asked()).toEqual(["U2.1", "NC_1.2"]);
});

test("a wrong file in the folder is named, and left alone", async () => {
  await fillWith(CAT);
  writeFileSync(join(folder, CAT.path), ">mine\nAAAAAA\n");
  expect(await fillWith(CAT)).toBe(false);
  expect(said.join("\n")).toContain("mito/cat.fa: the file in the folder fails its checksum");
  expect(saved(CAT)).toBe(">mine\nAAAAAA\n");
});

test("a file that NCBI lacks is named with its source, and checked by its bytes once it is there", async () => {
  const table = { ...listed("table.tsv", "", "a\tb\n"), bases: undefined };
  expect(await fillWith(table)).toBe(true);
  expect(said).toContain("  table.tsv: the home of table.tsv");
  writeFileSync(join(folder, table.path), "a\tb\n");
  expect(await fillWith(table)).toBe(true);
  writeFileSync(join(folder, table.path), "a\tB\n");
  expect(await fillWith(table)).toBe(false);
  expect(requests).toEqual([]);
});

test("the command refuses bad usage, and a folder that cannot be made, before it asks", async () => {
  for (const args of [[], [folder, folder], [folder, "--fast"], [folder, "--from", "nowhere"]])
    expect(await command(...args)).toMatchObject({ status: 2, err: expect.stringContaining("Usage:") });
  writeFileSync(join(folder, "file"), "");
  expect(await command(join(folder, "file"))).toMatchObject({ status: 1, out: "" });
  expect(requests).toEqual([]);
});

test("HUMHBB has the bases of the example whose header names its accession", () => {
  const file = FILES.find(({ path }) => path === "classic/HUMHBB.fa");
  const example = readFileSync("examples/beta-globin.fa");
  expect(String(example).split(" ")[0]).toBe(`>${file.accession}`);
  expect(differenceFrom(file, example)).toBeUndefined();
});

test("docs/data.md gives every accession", () => {
  const page = readFileSync("docs/data.md", "utf8");
  expect(FILES.filter(({ accession }) => !page.includes(accession))).toEqual([]);
});

test.skipIf(!process.env.BPB_DATA)("the command completes BPB_DATA, and passes all its files", async () => {
  const { path, accession } = FILES.find(({ path }) => path === "classic/HUMHBB.fa");
  records[accession] = readFileSync("examples/beta-globin.fa");
  for (const file of FILES.filter((file) => file.path !== path))
    cpSync(join(process.env.BPB_DATA, file.path), join(folder, file.path));
  const { status, out } = await command(folder);
  expect(out).toContain(`${FILES.length} of ${FILES.length} files`);
  expect([status, asked()]).toEqual([0, [accession]]);
});
