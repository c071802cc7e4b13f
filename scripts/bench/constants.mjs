// Measures what `mix` gains in Chromium from the build's change to the engine's vector constants.
//
// The gain is smaller than the changes in a shared machine's speed. So the two engines take many short turns,
// and the fastest turn of each counts.

import { readFileSync } from "node:fs";
import { markdown } from "../lib/tables.mjs";
import { PLAIN_ENGINE } from "../lib/toolchain.mjs";
import { bare, explore, inBrowser, scratch } from "./measure.mjs";

const TURNS = 40;
const BASES = { fast: 1_000_000, default: 400_000, max: 100_000 };

/**
 * Returns the fastest time of the built engine, and that of the plain engine.
 * @param {string} level
 * @param {Uint8Array} bases
 */
function secondsAt(level, bases) {
  // An embed has no bar for gzip, which would take the other core.
  const link = `algo=mix&recipe=2&level=${level}&show=dash&mode=embed`;
  /** @param {import("./measure.mjs").Page[]} pages */
  const takeTurns = async (pages) => {
    const fastest = pages.map(() => Number.POSITIVE_INFINITY);
    for (let turn = 0; turn < TURNS; turn++) {
      const file = scratch(`turn${turn % 2}.seq`, bases);
      for (const [index, page] of pages.entries()) {
        const { encode } = await explore(page, file);
        fastest[index] = Math.min(encode, fastest[index] ?? encode);
      }
    }
    return fastest;
  };
  return inBrowser(link, (built) => inBrowser(link, (plain) => takeTurns([built, plain]), PLAIN_ENGINE));
}

export async function constants() {
  const genome = readFileSync(bare("genomes/E_coli_K12_MG1655.fa").file);
  const rows = [];
  for (const [level, length] of Object.entries(BASES)) {
    const [built = 0, plain = 0] = await secondsAt(level, genome.subarray(0, length));
    const figures = [built.toFixed(3), plain.toFixed(3), (built / plain).toFixed(2)];
    rows.push([`\`${level}\``, length.toLocaleString("en-US"), ...figures]);
  }
  return markdown([["Level", "Bases of E. coli", "With globals, s", "Without, s", "Ratio"], ...rows]);
}
