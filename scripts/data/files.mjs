// The files of BPB_DATA, as files.tsv lists them, and whether a copy is the right one.

import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";

/**
 * @typedef {object} DataFile
 * @property {string} path
 * @property {string} accession With `:FIRST-LAST` for a part of a record. Empty if NCBI is not asked.
 * @property {number} [bases] Given where the checksum is of the bases, and not of the bytes.
 * @property {string} sha256 Empty for our own tables, which may grow.
 * @property {string} source Where the copy that the checksum is of came from.
 */

/** @type {DataFile[]} */
export const FILES = readFileSync(new URL("files.tsv", import.meta.url), "utf8")
  .trim()
  .split(/\r?\n/)
  .slice(1)
  .map((line) => {
    const [path = "", accession = "", bases, sha256 = "", source = ""] = line.split("\t");
    return { path, accession, bases: bases ? Number(bases) : undefined, sha256, source };
  });

/** @param {string} fasta */
const basesOf = (fasta) =>
  fasta
    .replace(/^>.*$/gm, "")
    .toUpperCase()
    .replace(/[^ACGT]/g, "");

/**
 * How these contents differ from the listed file, if they do.
 * @param {DataFile} file
 * @param {Buffer} contents
 */
export function differenceFrom({ bases, sha256 }, contents) {
  if (!sha256) return undefined;
  const summed = bases === undefined ? contents : basesOf(contents.toString("latin1"));
  if (bases !== undefined && summed.length !== bases) return `has ${summed.length} bases, not ${bases}`;
  return createHash("sha256").update(summed).digest("hex") === sha256 ? undefined : "fails its checksum";
}

/** @param {string} folder */
export const missingFrom = (folder, files = FILES) =>
  files.filter(({ path }) => !existsSync(join(folder, path)));
