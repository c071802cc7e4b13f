// `mix` in Chromium and natively, against general-purpose compressors and the best for DNA.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../lib/shell.mjs";
import { markdown } from "../lib/tables.mjs";
import { bare, explore, fastestInTurns, inBrowser } from "./measure.mjs";
import { sizeAgainstTime } from "./mix-plot.mjs";
import { archiveBytes, bpb, encodeOnce, installedPeers, roundTrip } from "./mix-programs.mjs";

/** @typedef {import("./mix-programs.mjs").Result} Result */
/** @typedef {{ name: string, bases: number, results: Result[] }} Genome */

/** Each level, with the peer whose time it is held to and the share of that time it may take. */
const LEVELS = [
  { level: "fast", peer: "JARVIS3 -l 7", share: 0.75 },
  { level: "default", peer: "JARVIS3 -l 31", share: 0.12 },
  { level: "max", peer: "JARVIS3 -l 31", share: 1 },
];

const TIMED = {
  "E. coli": "genomes/E_coli_K12_MG1655.fa",
  "Human MHC": "genomes/human_MHC_BA000025.fa",
};

const UNTIMED = { "H. influenzae": "genomes/H_influenzae_Rd.fa", Yeast: "genomes/yeast_all_1997.fa" };

const CLASSIC_11 =
  "CHMPXX CHNTXX HEHCMVCG HUMDYSTROP HUMGHCSA HUMHBB HUMHDABCD HUMHPRTB MPOMTCG MTPACG VACCG".split(" ");

/** @param {string} level */
const inChromium = (level) => `mix ${level}, in Chromium`;

/**
 * @param {string} name
 * @param {string} path
 * @returns {Promise<Genome>}
 */
async function measureGenome(name, path) {
  const { file, bases } = bare(path);
  /** @type {Result[]} */
  const results = [];
  for (const { level, peer } of LEVELS) {
    const natively = await roundTrip(bpb(level), file);
    const rival = installedPeers().find((installed) => installed.name === peer);
    const { encode, ...inTab } = await fastestInTurns(
      () => inBrowser(`algo=mix&recipe=2&level=${level}`, (page) => explore(page, file)),
      () => (rival ? encodeOnce(rival, file) : { seconds: Number.NaN }),
    );
    results.push(
      { ...natively, ...inTab, name: inChromium(level), group: "browser", engine: encode },
      natively,
    );
  }
  for (const peer of installedPeers()) results.push(await roundTrip(peer, file));
  return { name, bases, results };
}

/**
 * The encoding time in units of `unit` seconds, and in brackets the encoder's part of it.
 * @param {Result} result
 * @param {number} unit
 */
function withEngine({ seconds, engine }, unit) {
  return `${(seconds / unit).toFixed(2)}${engine ? ` (${(engine / unit).toFixed(2)})` : ""}`;
}

/** @param {Genome} genome */
function genomeTable({ name, bases, results }) {
  const rows = results.map((result) => [
    result.name,
    ((8 * result.bytes) / bases).toFixed(4),
    withEngine(result, 1),
    result.decode.toFixed(2),
    Number.isNaN(result.memory) ? "" : Math.ceil(result.memory / 1e6),
  ]);
  return markdown([[name, "Bits per base", "Encoding, s", "Decoding, s", "Memory, MB"], ...rows]);
}

/** @param {Genome[]} genomes */
function ratioTable(genomes) {
  const rows = LEVELS.map(({ level, peer, share }) => {
    const ratios = genomes.map(({ results }) => {
      const ours = results.find(({ name }) => name === inChromium(level));
      return ours?.peerSeconds ? withEngine(ours, ours.peerSeconds) : "not on PATH";
    });
    return [`\`${level}\``, `\`${peer}\``, ...ratios, `at most ${share}`];
  });
  return markdown([
    ["Time in Chromium", "Over that of", ...genomes.map(({ name }) => name), "Target"],
    ...rows,
  ]);
}

/** @param {Genome[]} genomes */
function sizeTable(genomes) {
  const rows = LEVELS.map(({ level }) => {
    const bitsPerBase = (path = "") => {
      const { file, bases } = bare(path);
      return (8 * archiveBytes(bpb(level), file)) / bases;
    };
    const classic = CLASSIC_11.reduce((sum, name) => sum + bitsPerBase(`classic/${name}.fa`), 0);
    const timed = genomes.map(({ bases, results }) => {
      return (8 * Number(results.find(({ name }) => name === inChromium(level))?.bytes)) / bases;
    });
    const sizes = [classic / CLASSIC_11.length, ...Object.values(UNTIMED).map(bitsPerBase), ...timed];
    return [`\`${level}\``, ...sizes.map((size) => size.toFixed(4))];
  });
  const titles = [
    "Bits per base",
    "Classic 11, mean",
    ...Object.keys(UNTIMED),
    ...genomes.map(({ name }) => name),
  ];
  return markdown([titles, ...rows]);
}

/** @param {{ write: boolean }} options */
export async function mix({ write }) {
  const genomes = [];
  for (const [name, path] of Object.entries(TIMED)) genomes.push(await measureGenome(name, path));
  if (write) writeFileSync(join(root, "docs/size-against-time.svg"), sizeAgainstTime(genomes));
  return [
    sizeTable(genomes),
    ratioTable(genomes),
    ...genomes.map(genomeTable),
    "Sizes are whole archives of bare ACGT. In Chromium, encoding runs from choosing the file to the " +
      "result on screen; in brackets is the encoder alone, with its trace. Memory there is the encoding " +
      "worker's WebAssembly memory. " +
      "A ratio's peer is timed in turns with the page, and so may differ from its row here. " +
      "Natively, times are wall times and memory is the encoder's peak resident size.",
  ].join("\n\n");
}
