// Tandem repeats with no motif given: agreement with Tandem Repeats Finder, and time.

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { onPath, stop } from "../lib/shell.mjs";
import { markdown } from "../lib/tables.mjs";
import { BPB, basesOf, data, fastest, inBrowser, native, scratch, secondsUntil } from "./measure.mjs";
import { simulator } from "./simulate.mjs";

/** @typedef {{ start: number, end: number }} Span */

const TRF_SETTINGS = "2 7 7 80 10 50 500";
const ARRAY_BASES = 2_000_000;

/** @param {string} file */
const bpb = (file) => fastest(() => native(BPB, ["tandem", file, "--json"]));

/**
 * TRF exits with a status other than 0 even when it succeeds, so its output is checked instead.
 * @param {string} program
 * @param {string} file
 */
function runTrf(program, file) {
  const start = performance.now();
  const args = [file, ...TRF_SETTINGS.split(" "), "-h", "-ngs"];
  const { stdout, stderr, signal } = spawnSync(program, args, { maxBuffer: 1 << 30 });
  if (signal || !stdout?.toString().startsWith("@")) stop(`trf failed: ${stderr}`);
  return { seconds: (performance.now() - start) / 1000, stdout };
}

/** @param {Buffer} output of `trf -ngs` */
function trfReports(output) {
  const lines = output.toString().split("\n");
  return lines
    .filter((line) => /^\d/.test(line))
    .map((line) => {
      const [start = 0, end = 0, , copies = 0, , , , score = 0] = line.split(" ").map(Number);
      return { start, end, copies, score };
    });
}

/**
 * How many of `reports` there are, and how many of them one of `others` overlaps.
 * @param {Span[]} reports
 * @param {Span[]} others
 */
function overlap(reports, others) {
  const met = reports.filter(({ start, end }) =>
    others.some((other) => other.start <= end && start <= other.end),
  );
  return [reports.length, met.length, `${((100 * met.length) / reports.length).toFixed(1)}%`];
}

/** @param {string} file */
async function againstTrf(file) {
  const ours = await bpb(file);
  const browser = await fastest(() =>
    inBrowser("view=tandem", async (page) => ({ seconds: await secondsUntil(page, file, "tandem-count") })),
  );
  const program = onPath("trf");
  const trf = program && (await fastest(() => runTrf(program, file)));
  /** @type {(name: string, run: { seconds: number }) => string[]} */
  const timeRow = (name, { seconds }) => [
    name,
    seconds.toFixed(2),
    trf ? (seconds / trf.seconds).toFixed(2) : "–",
  ];
  const times = markdown([
    ["Human MHC", "Seconds", "Ratio to TRF"],
    timeRow("The page, in Chromium", browser),
    timeRow("`bpb tandem`", ours),
    ...(trf ? [timeRow(`\`trf ${TRF_SETTINGS}\`, native`, trf)] : []),
  ]);
  if (!trf) return `${times}\n\nThere is no \`trf\` on PATH to compare with.`;

  /** @type {Span[]} */
  const repeats = JSON.parse(ours.stdout.toString());
  const reports = trfReports(trf.stdout);
  const strong = reports.filter(({ score, copies }) => score >= 80 && copies >= 3);
  const agreement = markdown([
    ["Reports on human MHC", "Count", "Overlapped by the other tool", "Share"],
    ["TRF's with score 80 or more and 3 or more copies", ...overlap(strong, repeats)],
    ["All of TRF's", ...overlap(reports, repeats)],
    ["All of ours", ...overlap(repeats, reports)],
  ]);
  return `${agreement}\n\n${times}`;
}

/** Arrays of period 2 to 40 between random bases, and how many of them are at least half covered. */
async function diverged() {
  const TRIALS = 200;
  const LENGTH = 250;
  const FLANK = 2000;
  const dna = simulator();
  /** @type {(bases: string) => Promise<Span[]>} */
  const found = async (bases) =>
    JSON.parse(
      native(BPB, ["tandem", scratch("array.fa", `>array\n${bases}\n`), "--json"]).stdout.toString(),
    );
  const rows = [["Simulated arrays of 250 bases", "At least half covered, in 50", "Calls outside them"]];
  for (const rate of [0.2, 0.25, 0.3]) {
    let bases = dna.random(FLANK);
    const planted = Array.from({ length: TRIALS }, (_, trial) => {
      const start = bases.length + 1;
      const array = dna.array(2 + (trial % 39), rate, LENGTH);
      bases += array + dna.random(FLANK);
      return { start, end: start + array.length - 1 };
    });
    const repeats = await found(bases);
    /** @type {(array: Span, others: Span[]) => number} */
    const shared = ({ start, end }, others) =>
      others.reduce(
        (sum, other) => sum + Math.max(0, Math.min(end, other.end) - Math.max(start, other.start) + 1),
        0,
      );
    const covered = planted.filter((array) => 2 * shared(array, repeats) > array.end - array.start).length;
    const outside = repeats.filter((repeat) => shared(repeat, planted) === 0).length;
    rows.push([`${100 * rate}% mutated`, ((50 * covered) / TRIALS).toFixed(1), String(outside)]);
  }
  rows.push(["None, in 2 Mb of random DNA", "–", String((await found(dna.random(ARRAY_BASES))).length)]);
  return markdown(rows);
}

/** @param {string} ordinary bases */
async function arrays(ordinary) {
  /** @param {string} bases */
  const seconds = async (bases) => (await bpb(scratch("array.fa", `>array\n${bases}\n`))).seconds;
  const usual = await seconds(ordinary.slice(0, ARRAY_BASES));
  /** @type {(name: string, time: number) => string[]} */
  const row = (name, time) => [name, time.toFixed(2), (time / usual).toFixed(2)];
  const rows = [["`bpb tandem` on 2 Mb", "Seconds", "Ratio to human MHC"], row("Human MHC", usual)];
  for (const period of [1, 5, 171, 500, 2000]) {
    rows.push(row(`Period ${period}, exact`, await seconds(simulator().array(period, 0, ARRAY_BASES))));
    rows.push(
      row(`Period ${period}, 10% mutated`, await seconds(simulator().array(period, 0.1, ARRAY_BASES))),
    );
  }
  rows.push(row("N", await seconds("N".repeat(ARRAY_BASES))));
  return markdown(rows);
}

export async function tandem() {
  const file = data("genomes/human_MHC_BA000025.fa");
  return `${await againstTrf(file)}\n\n${await diverged()}\n\n${await arrays(basesOf(readFileSync(file, "latin1")))}`;
}
