// The strains and draft assemblies of Debian's ragout-examples.

import { existsSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { gunzipSync } from "node:zlib";
import { RAGOUT } from "../lib/ragout.mjs";
import { stop } from "../lib/shell.mjs";
import { scratch } from "./measure.mjs";

/** @param {string} name of a file less `.fasta.gz`, which is unzipped to a scratch file */
export function ragoutFile(name) {
  const path = join(RAGOUT, `${name}.fasta.gz`);
  if (!existsSync(path)) stop(`There is no ${path}. Install Debian's ragout-examples, or set BPB_RAGOUT.`);
  return scratch(`${basename(name)}.fa`, gunzipSync(readFileSync(path)));
}
