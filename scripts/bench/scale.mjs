// Time and memory at 1, 10 and 70 million bases of human chromosome X.

import { statSync } from "node:fs";
import { markdown } from "../lib/tables.mjs";
import { chromosome } from "./chromosome.mjs";
import {
  BPB,
  basesOf,
  explore,
  fastest,
  inBrowser,
  longestTaskWhileZooming,
  megabytes,
  native,
  scratch,
  tabMemory,
  watchTasks,
} from "./measure.mjs";

/** One of each family. */
const METHODS = [
  "arith",
  "mj-greedy",
  "powell3",
  "biocompress2",
  "dnacompress",
  "star",
  "genomecompress",
  "mix -p level=fast",
];

export async function scale() {
  const fasta = chromosome();
  const bases = basesOf(fasta.toString("latin1"));
  const files = [
    ...[1e6, 1e7].map((length) => scratch(`x-${length}.seq`, bases.slice(0, length))),
    scratch("x.fa", fasta),
  ];
  const archive = scratch("x.bpb", "");
  const limits = JSON.parse(String(native(BPB, ["list", "--json"]).stdout));
  const rows = [];
  for (const method of METHODS) {
    const most = limits.find((/** @type {{ id: string }} */ { id }) => id === method.split(" ")[0]).max_bases;
    const cells = [`\`${method.replace("-p level=", "")}\``];
    const perBase = [];
    for (const file of files) {
      const length = Math.min(statSync(file).size, bases.length);
      const args = ["compress", file, "-a", ...method.split(" "), "-fo", archive];
      const run = length <= most && (await fastest(() => native(BPB, args)));
      cells.push(run ? `${run.seconds.toFixed(2)} s, ${megabytes(run.memory)}` : "past its limit");
      perBase.push(run ? run.seconds / length : Number.NaN);
    }
    rows.push([...cells, (Number(perBase.at(-1)) / Number(perBase[0])).toFixed(1)]);
  }
  return markdown([["`bpb compress`", "1 Mb", "10 Mb", "70 Mb", "Time per base, 70 Mb over 1 Mb"], ...rows]);
}

export async function tab() {
  const fasta = chromosome();
  const bases = basesOf(fasta.subarray(0, 11e6).toString("latin1"));
  const reads = Array.from(
    { length: 100_000 },
    (_, read) => `>read${read}\n${bases.slice(100 * read, 100 * read + 100)}\n`,
  );
  const rows = [
    [
      "`mix` fast in Chromium",
      "To the result, s",
      "Decoding, s",
      "Peak memory of the tab",
      "Longest main-thread task",
    ],
  ];
  for (const [name, file] of Object.entries({
    "100,000 records of 100 bases": scratch("reads.fa", reads.join("")),
    "70 Mb of chromosome X": scratch("x.fa", fasta),
  })) {
    const row = await inBrowser("algo=mix&recipe=2&level=fast", async (page) => {
      await watchTasks(page);
      const { seconds, decode } = await explore(page, file);
      const task = await longestTaskWhileZooming(page);
      const memory = process.platform === "linux" ? megabytes(tabMemory()) : "not measured";
      return [
        name,
        seconds.toFixed(1),
        decode.toFixed(1),
        memory,
        task ? `${task.toFixed(0)} ms` : "under 50 ms",
      ];
    });
    rows.push(row);
  }
  return markdown(rows);
}
