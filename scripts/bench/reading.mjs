// Reading FASTA, against the reader of release 1.

import { readFileSync } from "node:fs";
import { markdown } from "../lib/tables.mjs";
import { BPB, basesOf, data, fastest, native, scratch } from "./measure.mjs";

const TRIES = 15;

/**
 * Yeast, cut into `count` records of `length` bases and started again at its end.
 * @param {number} count
 * @param {number} length
 */
function records(count, length) {
  const bases = basesOf(readFileSync(data("genomes/yeast_all_1997.fa"), "latin1"));
  const record = (index = 0) => {
    const start = (index * length) % (bases.length - length);
    return `>r${index} from yeast\n${bases.slice(start, start + length).replace(/.{1,60}/g, "$&\n")}`;
  };
  return scratch(`${count}-records.fa`, Array.from({ length: count }, (_, index) => record(index)).join(""));
}

export async function reading() {
  const programs = [BPB, process.env.BPB_RELEASE_1].filter((program) => program !== undefined);
  const rows = [["File", "Seconds", "Release 1", "Ratio", "Target"]];
  for (const [count = 0, length = 0] of [
    [4, 6_000_000],
    [24_000, 1000],
    [400_000, 60],
  ]) {
    const args = ["analyze", records(count, length), "-a", "twobit", "--record", "r0", "--region", "1-10"];
    const times = [];
    for (const program of programs) times.push((await fastest(() => native(program, args), TRIES)).seconds);
    const [ours = 0, theirs] = times;
    rows.push([
      `${count.toLocaleString("en")} records of ${length.toLocaleString("en")} bases`,
      ours.toFixed(3),
      theirs?.toFixed(3) ?? "not given",
      theirs ? (ours / theirs).toFixed(2) : "",
      "at most 1",
    ]);
  }
  return markdown(rows);
}
