// Filling a folder with the files that NCBI has, and checking those that are there.

import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join, parse } from "node:path";
import { differenceFrom, missingFrom } from "./files.mjs";
import { fetchFasta, NoSuchRecord } from "./ncbi.mjs";

/** @typedef {import("./files.mjs").DataFile} DataFile */

/**
 * A tree's leaves take the names of their records, and the tests know the mammals by their files'.
 * @param {DataFile} file
 * @param {string} fasta
 */
const named = ({ path }, fasta) =>
  path.startsWith("mito/") ? `>${parse(path).name} ${fasta.slice(1)}` : fasta;

/**
 * The file appears whole or not at all, so a run that is cut short can be taken up again.
 * @param {string} folder
 * @param {DataFile} file
 * @param {Buffer} contents
 */
function save(folder, { path }, contents) {
  const draft = join(folder, ".unfinished");
  const finished = join(folder, path);
  mkdirSync(dirname(finished), { recursive: true });
  writeFileSync(draft, contents);
  renameSync(draft, finished);
}

/**
 * Overwrites nothing. It throws if the service stays out of reach, as every later file would fail too.
 * @param {string} folder
 * @param {DataFile[]} files
 * @param {{ service: string, pauseMs?: number, say: (line: string) => void }} options
 * @returns {Promise<boolean>} Whether every file with an accession is there, and none is wrong.
 */
export async function fill(folder, files, { say, ...asking }) {
  mkdirSync(folder, { recursive: true });
  const missing = missingFrom(folder, files);
  let faults = 0;
  const fault = (/** @type {DataFile} */ { path, source }, reason = "") => {
    faults++;
    say(`FAILED ${path}: ${reason}. The right copy: ${source}`);
  };

  for (const file of files.filter((file) => !missing.includes(file))) {
    const difference = differenceFrom(file, readFileSync(join(folder, file.path)));
    if (difference) fault(file, `the file in the folder ${difference}, and is left as it is`);
  }

  for (const file of missing.filter(({ accession }) => accession)) {
    try {
      const contents = Buffer.from(named(file, await fetchFasta(file.accession, asking)));
      const difference = differenceFrom(file, contents);
      if (difference) {
        fault(file, `NCBI's ${file.accession} ${difference}, and is not kept`);
      } else {
        save(folder, file, contents);
        say(`Fetched ${file.path} (${file.accession})`);
      }
    } catch (error) {
      if (!(error instanceof NoSuchRecord)) throw error;
      fault(file, error.message);
    }
  }

  const elsewhere = missing.filter(({ accession }) => !accession);
  if (elsewhere.length > 0) say("These cannot be fetched from NCBI. They come from:");
  for (const { path, source } of elsewhere) say(`  ${path}: ${source}`);
  say(`${files.length - elsewhere.length - faults} of ${files.length} files are in order in ${folder}.`);
  return faults === 0;
}
