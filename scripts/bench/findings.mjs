// `bpb repeats` beside MUMmer's nucmer, and `bpb genes` beside Prodigal.

import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { onPath } from "../lib/shell.mjs";
import { markdown } from "../lib/tables.mjs";
import { BPB, basesOf, data, fastest, native, scratch } from "./measure.mjs";
import { simulator } from "./simulate.mjs";

/** @type {[name: string, path: string][]} */
const GENOMES = [
  ["E. coli", "genomes/E_coli_K12_MG1655.fa"],
  ["H. influenzae", "genomes/H_influenzae_Rd.fa"],
];
const LEAST = { bases: 300, identity: 90 };

/** @type {(part: number, whole: number) => string} */
const share = (part, whole) => `${((100 * part) / whole).toFixed(1)}%`;

/** @param {Buffer} table */
const rowsOf = (table) =>
  table
    .toString()
    .split("\n")
    .filter((line) => line && !line.startsWith("#"))
    .map((line) => line.split("\t"));

/** @param {(string | undefined)[][]} spans each a first and last position, in either order */
function positionsIn(spans) {
  const positions = new Set();
  for (const ends of spans.map((span) => span.map(Number)))
    for (let at = Math.min(...ends); at <= Math.max(...ends); at++) positions.add(at);
  return positions;
}

/** @param {string} file */
const ourRepeats = (file) => fastest(() => native(BPB, ["repeats", file]));
/** @param {string} bases */
const repeatsIn = (bases) => ourRepeats(scratch("repeats.fa", `>simulated\n${bases}\n`));

async function againstNucmer() {
  if (!onPath("nucmer")) return "There is no `nucmer` on PATH to compare with.";
  const rows = [
    ["Genome", "Bases in nucmer's", "Covered by ours", "Our seconds", "Ratio to nucmer", "Ours, shuffled"],
  ];
  for (const [name, path] of GENOMES) {
    const file = data(path);
    const peer = await fastest(() =>
      native("nucmer", ["--maxmatch", "--nosimplify", "-p", "self", file, file]),
    );
    const alignments = rowsOf(native("show-coords", ["-TH", "self.delta"]).stdout).filter(
      ([start, end, otherStart, otherEnd, length, , identity]) =>
        (start !== otherStart || end !== otherEnd) &&
        Number(length) >= LEAST.bases &&
        Number(identity) >= LEAST.identity,
    );
    const theirs = positionsIn(alignments.flatMap((row) => [row.slice(0, 2), row.slice(2, 4)]));
    const { stdout, seconds } = await ourRepeats(file);
    const ours = positionsIn(rowsOf(stdout).flatMap((row) => [row.slice(1, 3), row.slice(4, 6)]));
    const shuffled = await repeatsIn(simulator().shuffled(basesOf(readFileSync(file, "latin1"))));
    rows.push([
      name,
      theirs.size.toLocaleString("en-US"),
      share([...theirs].filter((position) => ours.has(position)).length, theirs.size),
      seconds.toFixed(2),
      (seconds / peer.seconds).toFixed(2),
      String(rowsOf(shuffled.stdout).length),
    ]);
  }
  return markdown(rows);
}

export async function repeats() {
  const rows = [["Seconds on a satellite", "0.5 Mb", "2 Mb", "Ratio"]];
  for (const period of [5, 171]) {
    for (const rate of [0, 0.1]) {
      const short = (await repeatsIn(simulator().array(period, rate, 5e5))).seconds;
      const long = (await repeatsIn(simulator().array(period, rate, 2e6))).seconds;
      const times = [short, long, long / short].map((value) => value.toFixed(2));
      rows.push([`Period ${period}, ${rate ? `${100 * rate}% mutated` : "exact"}`, ...times]);
    }
  }
  return `${await againstNucmer()}\n\n${markdown(rows)}`;
}

/**
 * The start of each CDS, by its strand and stop codon.
 * @param {Buffer} gff
 */
function startsByStop(gff) {
  const coding = rowsOf(gff).filter((row) => row[2] === "CDS");
  return new Map(
    coding.map(([, , , start, end, , strand]) => (strand === "+" ? [`+${end}`, start] : [`-${start}`, end])),
  );
}

/**
 * @param {Buffer} called
 * @param {Buffer} known
 */
function agreement(called, known) {
  const ours = startsByStop(called);
  const theirs = startsByStop(known);
  const right = [...ours].filter(([stop]) => theirs.has(stop));
  const exact = right.filter(([stop, start]) => theirs.get(stop) === start);
  return [
    share(right.length, theirs.size),
    share(right.length, ours.size),
    share(exact.length, right.length),
  ];
}

export async function genes() {
  if (!onPath("prodigal")) return "There is no `prodigal` on PATH to compare with.";
  const refSeq = gunzipSync(readFileSync(data("annotated/E_coli_K12_MG1655.gff.gz")));
  const rows = [
    [
      "Calls",
      "Against",
      "Stop codons found",
      "Calls right",
      "Of those, same start",
      "Seconds",
      "Ratio to Prodigal",
    ],
  ];
  for (const [name, path] of GENOMES) {
    const ours = await fastest(() => native(BPB, ["genes", data(path), "--gff"]));
    const peer = await fastest(() => native("prodigal", ["-q", "-f", "gff", "-i", data(path)]));
    /** @type {(run: { seconds: number }) => string[]} */
    const times = ({ seconds }) => [seconds.toFixed(2), (seconds / peer.seconds).toFixed(2)];
    if (name === "E. coli") {
      rows.push([`Prodigal, ${name}`, "RefSeq", ...agreement(peer.stdout, refSeq), ...times(peer)]);
      rows.push([`Ours, ${name}`, "RefSeq", ...agreement(ours.stdout, refSeq), ...times(ours)]);
    }
    rows.push([`Ours, ${name}`, "Prodigal", ...agreement(ours.stdout, peer.stdout), ...times(ours)]);
  }
  return markdown(rows);
}
