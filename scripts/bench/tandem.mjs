// Tandem repeats with no motif given: agreement with Tandem Repeats Finder, and time.

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { onPath, stop } from "../lib/shell.mjs";
import { markdown } from "../lib/tables.mjs";
import { BPB, basesOf, data, fastest, inBrowser, native, scratch, secondsUntil } from "./measure.mjs";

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

/**
 * Copies of a random motif. One mutation in five is an indel, and every run gives the same array.
 * @param {number} period
 * @param {number} rate of mutation per base
 */
function satellite(period, rate) {
  let state = 2005;
  const random = () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
  /** @param {string} unlike */
  const randomBase = (unlike = "") => {
    const bases = "ACGT".replace(unlike, "");
    return bases.charAt(random() * bases.length);
  };
  const motif = Array.from({ length: period }, () => randomBase()).join("");
  const copy = Array.from({ length: ARRAY_BASES }, (_, index) => {
    const base = motif.charAt(index % period);
    const chance = random();
    if (chance >= rate) return base;
    if (chance >= 0.2 * rate) return randomBase(base);
    return chance >= 0.1 * rate ? "" : base + randomBase();
  });
  return copy.join("");
}

/** @param {string} ordinary bases */
async function arrays(ordinary) {
  /** @param {string} bases */
  const seconds = async (bases) => (await bpb(scratch("array.fa", `>array\n${bases}\n`))).seconds;
  const usual = await seconds(ordinary.slice(0, ARRAY_BASES));
  /** @type {(name: string, time: number) => string[]} */
  const row = (name, time) => [name, time.toFixed(2), (time / usual).toFixed(2)];
  const rows = [["`bpb tandem` on 2 Mb", "Seconds", "Ratio to human MHC"], row("Human MHC", usual)];
  for (const period of [1, 5, 171, 500]) {
    rows.push(row(`Period ${period}, exact`, await seconds(satellite(period, 0))));
    rows.push(row(`Period ${period}, 10% mutated`, await seconds(satellite(period, 0.1))));
  }
  rows.push(row("N", await seconds("N".repeat(ARRAY_BASES))));
  return markdown(rows);
}

export async function tandem() {
  const file = data("genomes/human_MHC_BA000025.fa");
  return `${await againstTrf(file)}\n\n${await arrays(basesOf(readFileSync(file, "latin1")))}`;
}
