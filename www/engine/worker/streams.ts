// Requests that check a stream, and write and restore archives.

import { transfer } from "comlink";
import { randomAccess } from "../random-access";
import type { Alphabet, Choice } from "../types";
import * as wasm from "../wasm/bitsperbase";

import { blobOf, bytesOf, isInParts } from "./bytes";
import { need, reference } from "./held";
import { progress } from "./progress";

/** The data that is needed to check a stream by decoding it. */
interface Proof {
  stream: Uint8Array;
  bases: Uint8Array;
}

export const streams = {
  proof(): Proof {
    const stream = need("run").stream();
    const bases = need("run").bases();
    return transfer({ stream, bases }, [stream.buffer, bases.buffer]);
  },
  verify: (choice: Choice, { stream, bases }: Proof, length: number, alphabet: Alphabet) =>
    wasm.verify(choice, stream, bases, length, alphabet, progress),
  archive: async (file: Blob) => blobOf(need("run").archive(await bytesOf(file), progress)),
  compress: async (file: Blob, choice: Choice) =>
    blobOf(wasm.compress(await bytesOf(file), choice, reference(), progress)),
  async restore(archive: Blob, referenceFile?: Blob) {
    if (isInParts(archive)) {
      const known = referenceFile && new wasm.SequenceFile(await bytesOf(referenceFile));
      // We collect blobs, because a browser moves those to disk when they do not fit in memory.
      const parts: Blob[] = [];
      const source = randomAccess(archive, (fraction) => progress("Decoding", fraction));
      wasm.decompressParts(source, known, (text) => parts.push(blobOf(text)));
      return new Blob(parts);
    }
    const bytes = await bytesOf(archive);
    const known = referenceFile && wasm.referenceFor(bytes, await bytesOf(referenceFile));
    return blobOf(wasm.decompress(bytes, known, progress));
  },
};
