// Whether time stays linear on the most repetitive input, for every codec.

import { markdown } from "../lib/tables.mjs";
import { BPB, fastest, native, scratch } from "./measure.mjs";

const SHORT = 100_000;
const LONG = 1_000_000;

/** Copies of a 171-base unit, with one base in 50 changed. */
function satellite(length = 0) {
  let state = 1;
  const below = (count = 0) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return (state >>> 8) % count;
  };
  const base = () => "ACGT".charAt(below(4000) / 1000);
  const unit = Array.from({ length: 171 }, base);
  return Array.from({ length }, (_, at) => (below(50) === 0 ? base() : unit[at % 171])).join("");
}

const INPUTS = {
  "Poly-A": (length = 0) => "A".repeat(length),
  "(AT)n": (length = 0) => "AT".repeat(length / 2),
  Satellite: satellite,
};

export async function hard() {
  const files = Object.values(INPUTS).map((make, index) =>
    [SHORT, LONG].map((length) => scratch(`hard-${index}-${length}.seq`, make(length))),
  );
  const rows = [["Codec", ...Object.keys(INPUTS)]];
  for (const { id } of JSON.parse(String(native(BPB, ["list", "--json"]).stdout))) {
    // The command's own figure leaves out starting up, which would flatter the short run.
    const time = (file = "") =>
      fastest(
        () => JSON.parse(String(native(BPB, ["compare", file, "-a", id, "--json"]).stdout))[0],
        25,
        0.6,
      );
    const ratios = [];
    for (const [short, long] of files)
      ratios.push(((await time(long)).seconds / (await time(short)).seconds).toFixed(1));
    rows.push([`\`${id}\``, ...ratios]);
  }
  return markdown(rows);
}
