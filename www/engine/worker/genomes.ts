// Requests about a genome that is too large to hold in memory.

import { randomAccess } from "../random-access";
import type { Choice, Region } from "../types";
import * as wasm from "../wasm/bitsperbase";

import { blobOf, bytesOf, isInParts } from "./bytes";
import { hold, need } from "./held";
import { progress } from "./progress";

export const genomes = {
  kindOfFile: (file: Blob) =>
    isInParts(file) ? ("archive-in-parts" as const) : wasm.kindOfFile(randomAccess(file)),
  async openGenome(file: Blob, faiFile?: Blob, gziFile?: Blob) {
    const fai = faiFile && (await bytesOf(faiFile));
    const gzi = gziFile && (await bytesOf(gziFile));
    return hold("genome", () => new wasm.GenomeFile(randomAccess(file), fai, gzi, progress)).listing();
  },
  locate: (query: string) => need("genome").locate(query),
  regionOf: (record: string, positions: string) => need("genome").region(record, positions),
  genomeFasta: (region: Region) => blobOf(need("genome").fasta(region, progress)),
  genomeParts: (choice: Choice) => need("genome").parts(choice),
  measurePart: async (fasta: Blob, choice: Choice) =>
    wasm.measurePart(await bytesOf(fasta), choice, progress),
  findFeatures: (file: Blob, name: string) => wasm.findFeatures(randomAccess(file), name, progress),
  annotationsNear(file: Blob, record: string, region: Region) {
    const lines = wasm.annotationsNear(randomAccess(file), record, region, progress);
    return lines && blobOf(lines);
  },
};
