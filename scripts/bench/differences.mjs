// `bpb differences` beside dnadiff and minimap2: how much of theirs we list, and how much of ours they confirm.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { onPath, stop } from "../lib/shell.mjs";
import { markdown } from "../lib/tables.mjs";
import { BPB, fastest, native, SCRATCH } from "./measure.mjs";
import { ragoutFile } from "./ragout.mjs";

/** @typedef {{ record: string, start: number, kind: string, context: string }} Row */

const USA300 = "S.Aureus/references/USA300_FPR3757";
/** @type {[title: string, sequence: string, reference: string][]} */
const PAIRS = [
  ["DH1 against K-12", "E.Coli/references/DH1", "E.Coli/references/MG1655-K12"],
  ["USA300 against COL", USA300, "S.Aureus/references/COL"],
  ["USA300 contigs against USA300", "S.Aureus/usa300_contigs", USA300],
];

const rowsOf = (/** @type {string} */ text) => text.split("\n").map((line) => line.split("\t"));
const percent = (/** @type {number} */ share, digits = 1) => `${(100 * share).toFixed(digits)}%`;

/** The places of dnadiff's substitutions in the sequence, and its identity over one-to-one alignments. */
function dnadiffResults() {
  const snps = rowsOf(readFileSync(join(SCRATCH, "dnadiff.snps"), "utf8"));
  const substitutions = snps.filter(([, from = "", to = ""]) => /^[ACGT]{2}$/.test(from + to));
  const report = readFileSync(join(SCRATCH, "dnadiff.report"), "utf8");
  return {
    places: new Set(substitutions.map((cells) => `${cells[11]} ${cells[3]}`)),
    identity: Number(/^AvgIdentity\s+(\S+)/m.exec(report)?.[1]) / 100,
  };
}

/**
 * The places of the substitutions in minimap2's primary alignments, from their `cs` tags.
 * @param {string} sequence
 * @param {string} reference
 */
function minimapPlaces(sequence, reference) {
  const places = new Set();
  const paf = String(
    native("minimap2", ["-cx", "asm10", "--cs", "--secondary=no", reference, sequence]).stdout,
  );
  for (const [name, , start, end, strand, ...rest] of rowsOf(paf)) {
    const operations = rest.find((tag) => tag.startsWith("cs:Z:"))?.slice(5) ?? "";
    let passed = 0;
    for (const [, kind, value = ""] of operations.matchAll(/([:*+-])(\w+)/g)) {
      if (kind === "*")
        places.add(`${name} ${strand === "+" ? Number(start) + passed + 1 : Number(end) - passed}`);
      passed += { ":": Number(value), "*": 1, "+": value.length }[kind ?? ""] ?? 0;
    }
  }
  return places;
}

export async function differences() {
  for (const program of ["dnadiff", "minimap2"])
    if (!onPath(program)) stop(`This needs ${program}. Install Debian's mummer and minimap2.`);
  const agreement = [
    [
      "Substitutions",
      "Ours",
      "Of them `unique`",
      "Share of those confirmed",
      "Share of all ours confirmed",
      "dnadiff's",
      "Share of those listed",
    ],
  ];
  const figures = [["", "Our identity", "dnadiff's", "Our seconds", "dnadiff's", "Ratio"]];
  for (const [title, ...names] of PAIRS) {
    const [sequence = "", reference = ""] = names.map(ragoutFile);
    const command = ["differences", sequence, "--ref", reference, "--json"];
    const ours = await fastest(() => native(BPB, command));
    const peer = await fastest(() => native("dnadiff", ["-p", "dnadiff", reference, sequence]));
    const { identity } = JSON.parse(String(native(BPB, [...command, "--summary"]).stdout));
    const dnadiff = dnadiffResults();
    const minimap = minimapPlaces(sequence, reference);

    /** @type {Row[]} */
    const rows = JSON.parse(String(ours.stdout)).filter(
      (/** @type {Row} */ row) => row.kind === "substitution",
    );
    const placeOf = (/** @type {Row} */ row) => `${row.record} ${row.start}`;
    const unique = rows.filter(({ context }) => context === "unique");
    const confirmed = (/** @type {Row[]} */ some) =>
      percent(
        some.map(placeOf).filter((place) => dnadiff.places.has(place) || minimap.has(place)).length /
          some.length,
      );
    const listed = new Set(rows.map(placeOf));
    const found = [...dnadiff.places].filter((place) => listed.has(place)).length;
    const [all = "", alone = "", theirs = ""] = [rows.length, unique.length, dnadiff.places.size].map(
      (count) => count.toLocaleString("en"),
    );
    agreement.push([
      title,
      all,
      alone,
      confirmed(unique),
      confirmed(rows),
      theirs,
      percent(found / dnadiff.places.size),
    ]);
    const seconds = [ours.seconds, peer.seconds, ours.seconds / peer.seconds].map((value) =>
      value.toFixed(2),
    );
    figures.push([title, percent(identity, 3), percent(dnadiff.identity, 2), ...seconds]);
  }
  return [markdown(agreement), markdown(figures)].join("\n\n");
}
