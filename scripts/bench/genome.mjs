// A genome of 3 GB: listing its records, and its way through an archive in parts.

import { createHash } from "node:crypto";
import { appendFileSync, createReadStream, existsSync, renameSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { createGunzip, gzipSync } from "node:zlib";
import { stop } from "../lib/shell.mjs";
import { markdown } from "../lib/tables.mjs";
import { chromosome } from "./chromosome.mjs";
import {
  BPB,
  fastest,
  inBrowser,
  longestTask,
  megabytes,
  native,
  SCRATCH,
  tabMemory,
  watchTasks,
} from "./measure.mjs";

const TEXT_BYTES = 3e9;
/** Each copy has a base redrawn at random distances of up to this. */
const MOST_MUTATION_DISTANCE = 100;
const LETTERS = Buffer.from("ACGT");

/** Mutated copies of chromosome X, each a member of one gzip file. It is made once, and kept. */
function gzippedGenome() {
  const file = join(SCRATCH, "genome.fa.gz");
  if (existsSync(file)) return file;
  const fasta = chromosome();
  const lines = fasta.subarray(fasta.indexOf("\n"));
  let state = 2005;
  const random = (/** @type {number} */ below) => {
    state = (state * 48271) % 2147483647;
    return state % below;
  };
  rmSync(`${file}.draft`, { force: true });
  for (let copy = 1; (copy - 1) * lines.length < TEXT_BYTES; copy++) {
    const mutated = Buffer.from(lines);
    for (let at = 0; at < mutated.length; at += 1 + random(MOST_MUTATION_DISTANCE))
      if (LETTERS.includes(mutated.readUInt8(at))) mutated[at] = LETTERS.readUInt8(random(4));
    appendFileSync(
      `${file}.draft`,
      gzipSync(Buffer.concat([Buffer.from(`>chr${copy}`), mutated]), { level: 2 }),
    );
  }
  renameSync(`${file}.draft`, file);
  return file;
}

/** @param {string} file */
async function digestOf(file) {
  const hash = createHash("sha1");
  const source = createReadStream(file);
  await (file.endsWith(".gz") ? pipeline(source, createGunzip(), hash) : pipeline(source, hash));
  return hash.digest("hex");
}

/** @param {string} file */
const listInTab = (file) =>
  inBrowser("algo=twobit", async (page) => {
    await watchTasks(page);
    const start = performance.now();
    await page.locator("input[type=file]").first().setInputFiles(file);
    await page.getByTestId("record-list").waitFor();
    const seconds = (performance.now() - start) / 1000;
    return {
      seconds,
      memory: process.platform === "linux" ? tabMemory() : Number.NaN,
      task: await longestTask(page),
    };
  });

export async function listing() {
  const file = gzippedGenome();
  const peer = await fastest(() => native("sh", ["-c", 'gzip -dc "$0" > /dev/null', file]));
  const command = await fastest(() => native(BPB, ["records", file]));
  const tab = await listInTab(file);
  /** @type {(name: string, run: { seconds: number, memory: number }, target: string) => string[]} */
  const row = (name, { seconds, memory }, target) => [
    name,
    seconds.toFixed(1),
    (seconds / peer.seconds).toFixed(2),
    target,
    megabytes(memory),
  ];
  const table = markdown([
    ["Listing the records", "Seconds", "Over `gzip -dc`", "Target", "Peak memory"],
    row("`bpb records`", command, "at most 1.5"),
    row("A tab", tab, "at most 2.5"),
  ]);
  return `${table}\n\nThe tab's longest main-thread task was ${tab.task ? tab.task.toFixed(0) : "under 50"} ms.`;
}

export async function parts() {
  const file = gzippedGenome();
  const original = await digestOf(file);
  const archive = join(SCRATCH, "genome.bpb");
  const restored = join(SCRATCH, "genome.fa");
  /** @typedef {ReturnType<typeof native>} Run */
  /** @type {{ threads: string, there: Run, back: Run, seconds: number, digest: string }[]} */
  const runs = [];
  for (const threads of ["1", "2"]) {
    const there = native(BPB, ["compress", file, "-p", "level=fast", "--threads", threads, "-fo", archive]);
    const back = native(BPB, ["decompress", archive, "--threads", threads, "-fo", restored]);
    if ((await digestOf(restored)) !== original) stop("The genome was not restored byte for byte.");
    runs.push({
      threads,
      there,
      back,
      seconds: there.seconds + back.seconds,
      digest: await digestOf(archive),
    });
  }
  if (runs[0]?.digest !== runs[1]?.digest) stop("The archive depends on the threads.");
  const sizes = `${megabytes(statSync(restored).size)} of FASTA became ${megabytes(statSync(archive).size)}`;
  rmSync(restored);
  const rows = runs.map(({ threads, there, back, seconds }) => [
    threads,
    there.seconds.toFixed(0),
    back.seconds.toFixed(0),
    (seconds / Number(runs[0]?.seconds)).toFixed(2),
    megabytes(Math.max(there.memory, back.memory)),
  ]);
  const table = markdown([
    ["Threads", "`compress` at `fast`, s", "`decompress`, s", "Both, over one thread", "Peak memory"],
    ...rows,
  ]);
  return `${table}\n\n${sizes}, the same archive both times, and was restored byte for byte.`;
}
