// Human chromosome X, and the inputs that are made from it.

import { existsSync, readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { stop } from "../lib/shell.mjs";
import { basesOf, scratch } from "./measure.mjs";

/** From Debian's `smalt-examples`, unless BPB_CHROMOSOME names another gzipped FASTA file. */
const CHROMOSOME = process.env.BPB_CHROMOSOME ?? "/usr/share/doc/smalt/test/data/hs37chrXtrunc.fa.gz";

export function chromosome() {
  if (!existsSync(CHROMOSOME)) stop("The chromosome is missing. See docs/data.md.");
  return gunzipSync(readFileSync(CHROMOSOME));
}

/** Its first bases as a scratch file of bare ACGT. */
export function firstBases(most = Infinity) {
  const bases = basesOf(chromosome().toString("latin1")).slice(0, most);
  return { file: scratch(`x-${bases.length}.seq`, bases), bases: bases.length };
}
