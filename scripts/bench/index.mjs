// npm run bench [-- [--write] SUITE…]: prints each suite's table; --write also puts it in the docs.

import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { findChromium } from "../lib/browsers.mjs";
import { output, stop } from "../lib/shell.mjs";
import { writeSection } from "../lib/tables.mjs";
import { constants } from "./constants.mjs";
import { customModel } from "./custom-model.mjs";
import { differences } from "./differences.mjs";
import { genes, repeats } from "./findings.mjs";
import { listing, parts } from "./genome.mjs";
import { hard } from "./hard.mjs";
import { matrix } from "./matrix.mjs";
import { mix } from "./mix.mjs";
import { mixChromosome } from "./mix-chromosome.mjs";
import { papers } from "./papers.mjs";
import { reading } from "./reading.mjs";
import { related } from "./related.mjs";
import { scale, tab } from "./scale.mjs";
import { tandem } from "./tandem.mjs";
import { waiting } from "./waiting.mjs";

/** @type {Record<string, (options: { write: boolean }) => Promise<string>>} */
const SUITES = {
  mix,
  "mix-chromosome": mixChromosome,
  constants,
  related,
  differences,
  papers,
  own: customModel,
  hard,
  tandem,
  repeats,
  genes,
  matrix,
  reading,
  scale,
  tab,
  waiting,
  listing,
  parts,
};

const { values, positionals } = parseArgs({
  options: { write: { type: "boolean", default: false } },
  allowPositionals: true,
});
const browser = output(findChromium() ?? "chromium", ["--version"])?.match(/^\D*\d+/)?.[0];
const machine = `Measured on ${cpus().length} cores of ${cpus()[0]?.model.trim()}, with ${browser}.`;

for (const name of positionals.length > 0 ? positionals : Object.keys(SUITES)) {
  const suite =
    SUITES[name] ?? stop(`There is no suite ${name}. There are ${Object.keys(SUITES).join(", ")}.`);
  const text = `${await suite(values)}\n\n${machine}`;
  console.log(`\n## ${name}\n\n${text}`);
  if (values.write) writeSection("benchmarks.md", name, text);
}
