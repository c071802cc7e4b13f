// Near-identical DNA: both recipes of `mix` beside zstd, and the matrix beside andi.

import { readFileSync } from "node:fs";
import { onPath } from "../lib/shell.mjs";
import { markdown } from "../lib/tables.mjs";
import { BPB, bare, basesOf, fastest, native, scratch } from "./measure.mjs";
import { roundTrip } from "./mix-programs.mjs";
import { ragoutFile } from "./ragout.mjs";

/** @typedef {import("./mix-programs.mjs").Program} Program */

const USA300 = "USA300_FPR3757";
const STRAINS = ["COL", "JKD6008", "N315", "RF122", USA300];

const aureus = (/** @type {string} */ name, folder = "references") =>
  ragoutFile(`S.Aureus/${folder}/${name}`);

const basesIn = (/** @type {string} */ file) => basesOf(readFileSync(file, "latin1"));
const grouped = (/** @type {number} */ number) => number.toLocaleString("en");

let seed = 1;

/** @param {number} count */
function randomBelow(count) {
  seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
  return Math.floor((seed / 2 ** 32) * count);
}

/** @type {(bases: string, count: number) => string} */
function substituted(bases, count) {
  const letters = Buffer.from(bases);
  for (let done = 0; done < count; done++) {
    const at = randomBelow(letters.length);
    letters[at] = "ACGT".replace(bases.charAt(at), "").charCodeAt(randomBelow(3));
  }
  return String(letters);
}

function viruses() {
  const all = [basesIn("examples/lambda.fa").slice(0, 30_000)];
  while (all.length < 500) all.push(substituted(all[randomBelow(all.length)] ?? "", 3));
  return all.join("");
}

/** @type {(recipe: number, reference?: string) => Program} */
function mix(recipe, reference) {
  const given = reference ? ["--ref", reference] : [];
  return {
    name: `recipe ${recipe}`,
    group: "native",
    encode: (file) => [BPB, "compress", file, "-p", `recipe=${recipe}`, ...given, "-o", "-"],
    decode: (archive) => [BPB, "decompress", archive, ...given, "-o", "-"],
  };
}

/** @type {(reference?: string) => Program} */
function zstd(reference) {
  const given = reference ? [`--patch-from=${reference}`] : [];
  return {
    name: "zstd",
    group: "general",
    encode: (file) => ["zstd", "-19", ...given, "-c", file],
    decode: (archive) => ["zstd", "-d", ...given, "-c", archive],
  };
}

async function sizes() {
  const [col = "", usa300 = "", n315 = ""] = ["COL", USA300, "N315"].map((name) => basesIn(aureus(name)));
  const reference = scratch("reference.seq", col);
  /** @type {[name: string, file: string, reference: string | undefined, target?: number][]} */
  const cases = [
    ["S. aureus COL given itself", scratch("col.seq", col), reference, 48],
    ["COL with 100 substitutions, given COL", scratch("mutant.seq", substituted(col, 100)), reference, 270],
    ["USA300 given COL", scratch("usa300.seq", usa300), reference, 26_000],
    ["59 Ebola genomes", bare("collections/ebola.fa").file, undefined, 22_000],
    ["500 simulated viruses", scratch("viruses.seq", viruses()), undefined, 14_000],
    ["N315 given COL", scratch("n315.seq", n315), reference],
  ];
  const bytes = [["Bytes", "Recipe 2", "Target", "Recipe 1", "`zstd -19`"]];
  const times = [["Seconds to encode / decode", "Recipe 2", "Recipe 1", "Ratio", "`zstd -19`"]];
  for (const [name, file, given, target] of cases) {
    const ours = await roundTrip(mix(2, given), file);
    const first = await roundTrip(mix(1, given), file);
    const peer = onPath("zstd") ? await roundTrip(zstd(given), file) : undefined;
    const pair = (/** @type {{ seconds: number, decode: number } | undefined} */ measured) =>
      measured ? `${measured.seconds.toFixed(2)} / ${measured.decode.toFixed(2)}` : "";
    const ratio = { seconds: ours.seconds / first.seconds, decode: ours.decode / first.decode };
    bytes.push([
      name,
      ...[ours.bytes, target, first.bytes, peer?.bytes].map((measured) =>
        measured ? grouped(measured) : "",
      ),
    ]);
    times.push([name, ...[ours, first, ratio, peer].map(pair)]);
  }
  return [markdown(bytes), markdown(times)];
}

async function tree() {
  const files = STRAINS.map((name) => aureus(name));
  const flags = ["--by", "file", "-p", "level=fast", "--threads", "1", "--json"];
  const ours = await fastest(() => native(BPB, ["matrix", ...files, ...flags]));
  const peer = onPath("andi") ? await fastest(() => native("andi", ["-t", "1", "-j", ...files])) : undefined;
  const { names, distance } = JSON.parse(
    String(native(BPB, ["matrix", ...files, aureus("usa300_contigs", "."), ...flags]).stdout),
  );
  const toDraft = distance.at(-1).slice(0, -1);
  const table = markdown([
    ["Five S. aureus, on one thread", "Seconds", "Ratio to andi", "Target"],
    [
      "`bpb matrix` at `fast`",
      ours.seconds.toFixed(2),
      peer ? (ours.seconds / peer.seconds).toFixed(2) : "",
      "at most 1.5",
    ],
    ...(peer ? [["`andi`", peer.seconds.toFixed(2), "1.00", ""]] : []),
  ]);
  return [
    table,
    `Of the five, the nearest to Ragout's USA300 contigs is ${names[toDraft.indexOf(Math.min(...toDraft))]}.`,
  ];
}

export const related = async () => [...(await sizes()), ...(await tree())].join("\n\n");
