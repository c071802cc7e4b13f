import { FILE_PREFIX, joinedFiles } from "../joined";
import type { Pattern, Selection, Viewport } from "../types";
import * as wasm from "../wasm/bitsperbase";

import { blobOf, bytesOf } from "./bytes";
import { hold, need, type Role } from "./held";
import { progress } from "./progress";

/** Facts that affect how a file is read, but are not in the file. */
export interface Origin {
  /** It came in a link or a demo, which must open as it did in the release that made the link. */
  isFromLink?: boolean;
  /** Its link marks it as a table, which only links made after release 2 do. */
  isCurrentTable?: boolean;
  /** NCBI cut it out of a record, and it keeps that record's positions. */
  isSlice?: boolean;
  /** It was cut out of a record of this length in a genome, and keeps that record's positions. */
  recordLength?: number;
}

/** A selection may name one of several files that were joined. */
function chosenFile(bytes: Uint8Array, selection: Selection): [Uint8Array, Selection] {
  const { record, ...others } = selection;
  const file = record?.startsWith(FILE_PREFIX) && joinedFiles(bytes).get(record.slice(FILE_PREFIX.length));
  return file ? [file, others] : [bytes, selection];
}

export const sequences = {
  async open(role: Role, file: Blob, chosen: Selection, origin: Origin = {}) {
    const { isFromLink, isSlice, recordLength, isCurrentTable = false } = origin;
    progress("Reading", 0);
    const [bytes, selection] = chosenFile(await bytesOf(file), chosen);
    const read = () => {
      if (recordLength) return new wasm.SequenceFile(bytes).putInRecord(recordLength).select(selection);
      if (isFromLink && !isSlice) return wasm.SequenceFile.fromLink(bytes, selection, isCurrentTable);
      const whole = new wasm.SequenceFile(bytes);
      return (isSlice ? whole.putInPlace() : whole).select(selection);
    };
    return hold(role, read).summary();
  },
  /** Recognises a file. With `wantsContents`, it also returns the unzipped main file. */
  async openFile(file: Blob, wantsContents: boolean) {
    progress(wantsContents ? "Unzipping" : "Reading", 0);
    const opened = new wasm.OpenedFile(await bytesOf(file));
    const listing = opened.listing();
    const contents = wantsContents ? blobOf(opened.take(0)) : undefined;
    const annotations = listing.annotations.map((path, index) => ({
      path,
      file: blobOf(opened.take(index + 1)),
    }));
    opened.free();
    return { ...listing, contents, annotations };
  },
  isDescribedBy: async (file: Blob) => wasm.isDescribedBy(need("sequence"), await bytesOf(file)),
  checkAnnotations: async (file: Blob) => wasm.checkAnnotations(await bytesOf(file)),
  records: () => wasm.records(need("sequence")),
  ticks: (role: Role, viewport: Viewport) => need(role).ticks(viewport),
  /** Returns the features in view, or their density if they are too many to draw. */
  annotations(role: Role, viewport: Viewport) {
    const features = need(role).annotations(viewport);
    return { features, density: features ? undefined : need(role).featureDensity(viewport) };
  },
  featureRows: (viewport: Viewport) => need("sequence").featureRows(viewport),
  place: (base: number) => need("sequence").place(base),
  checksum: () => need("sequence").checksum(),
  fasta: (fileName: string) => blobOf(need("sequence").fasta(fileName)),
  generate: (pattern: Pattern, length: number, seed: number) => blobOf(wasm.generate(pattern, length, seed)),
  shuffle(seed: number) {
    const shuffled = wasm.shuffle(need("sequence"), seed);
    return hold("sequence", () => shuffled).summary();
  },
};
