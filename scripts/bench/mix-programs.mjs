// How to run `bpb` and its peers, there and back.

import { readFileSync, statSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { onPath, stop } from "../lib/shell.mjs";
import { BPB, fastest, native } from "./measure.mjs";

/**
 * Commands take a file's name within the scratch folder. `endings` are what each adds to that name.
 * @typedef {object} Program
 * @property {string} name
 * @property {"browser" | "native" | "dna" | "general"} group
 * @property {(file: string) => string[]} encode
 * @property {(archive: string) => string[]} decode
 * @property {[string, string]} [endings] absent if the results go to standard output
 */

/**
 * @typedef {Pick<Program, "name" | "group"> &
 *   { bytes: number, seconds: number, engine?: number, peerSeconds?: number, decode: number, memory: number }} Result
 */

/**
 * @param {string} level
 * @returns {Program}
 */
export const bpb = (level) => ({
  name: `mix ${level}, native`,
  group: "native",
  encode: (file) => [BPB, "compress", file, "-a", "mix", "-p", `level=${level}`, "-o", "-"],
  decode: (archive) => [BPB, "decompress", archive, "-o", "-"],
});

/**
 * @param {string} program
 * @param {string[]} flags
 * @returns {Program}
 */
const general = (program, ...flags) => ({
  name: [program, ...flags].join(" "),
  group: "general",
  encode: (file) => [program, ...flags, "-c", file],
  decode: (archive) => [program, "-d", "-c", archive],
});

/** @type {(level: number) => Program} */
const jarvis = (level) => ({
  name: `JARVIS3 -l ${level}`,
  group: "dna",
  encode: (file) => ["JARVIS3", "-f", "-l", `${level}`, file],
  decode: (archive) => ["JARVIS3", "-f", "-d", archive],
  endings: [".jc", ".jc.jd"],
});

/** @type {(level: number) => Program} */
const geco = (level) => ({
  name: `GeCo3 -l ${level}`,
  group: "dna",
  encode: (file) => ["GeCo3", "-F", "-l", `${level}`, file],
  decode: (archive) => ["GeDe3", "-F", archive],
  endings: [".co", ".de"],
});

export function installedPeers() {
  const peers = [jarvis(7), jarvis(21), jarvis(31), geco(5), geco(10)];
  peers.push(general("xz", "-9e", "-T1"), general("zstd", "-19"), general("gzip", "-9"));
  return peers.filter(({ encode, decode }) => onPath(encode("")[0] ?? "") && onPath(decode("")[0] ?? ""));
}

/** @param {string[]} command */
const run = ([program = "", ...args]) => native(program, args);

/**
 * @param {Program} program one that writes to standard output
 * @param {string} file
 */
export const archiveBytes = (program, file) => run(program.encode(file)).stdout.length;

/**
 * @param {Program} program
 * @param {string} file
 */
export const encodeOnce = (program, file) => run(program.encode(basename(file)));

/**
 * Encodes a scratch file and decodes it again, and stops unless the same bytes come back.
 * @param {Program} program
 * @param {string} file
 * @returns {Promise<Result>}
 */
export async function roundTrip(program, file) {
  const { name, group, decode, endings } = program;
  const { seconds, memory, stdout } = await fastest(() => encodeOnce(program, file));
  const archive = `${file}${endings?.[0] ?? ".archive"}`;
  if (!endings) writeFileSync(archive, stdout);
  const decoded = await fastest(() => run(decode(basename(archive))));
  const restored = endings ? readFileSync(`${file}${endings[1]}`) : decoded.stdout;
  if (!restored.equals(readFileSync(file))) stop(`${name} does not restore ${file}.`);
  return { name, group, bytes: statSync(archive).size, seconds, decode: decoded.seconds, memory };
}
