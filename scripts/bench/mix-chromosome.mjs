// The size of all of chromosome X under `mix`, beside the best of its peers.

import { statSync } from "node:fs";
import { onPath } from "../lib/shell.mjs";
import { markdown } from "../lib/tables.mjs";
import { firstBases } from "./chromosome.mjs";
import { BPB, native } from "./measure.mjs";

export async function mixChromosome() {
  const { file, bases } = firstBases();
  const inBitsPerBase = (bytes = 0) => ((8 * bytes) / bases).toFixed(4);
  const levels = ["fast", "default", "max"];
  const ours = levels.map((level) => {
    const { stdout } = native(BPB, ["compress", file, "-p", `level=${level}`, "--verify", "-o", "-"]);
    return inBitsPerBase(stdout.length);
  });
  const hasPeer = onPath("JARVIS3");
  if (hasPeer) native("JARVIS3", ["-f", "-l", "31", file]);
  return markdown([
    ["Bits per base", ...levels.map((level) => `\`${level}\``), "`JARVIS3 -l 31`"],
    [
      `Human chromosome X, ${Math.round(bases / 1e6)} Mb`,
      ...ours,
      hasPeer ? inBitsPerBase(statSync(`${file}.jc`).size) : "not on PATH",
    ],
  ]);
}
