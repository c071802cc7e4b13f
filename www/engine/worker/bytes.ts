// Converts between blobs and the bytes that the engine takes.

import { transfer } from "comlink";
import { randomAccess } from "../random-access";
import * as wasm from "../wasm/bitsperbase";

/** This many bytes are enough to recognise an archive in parts. */
const MAGIC_BYTES = 4;

export const bytesOf = async (file: Blob) => new Uint8Array(await file.arrayBuffer());
export const blobOf = (contents: Uint8Array | string) => new Blob([contents as BlobPart]);
export const moved = <T extends ArrayBufferView>(array: T): T => transfer(array, [array.buffer]);
export const isInParts = (file: Blob) => wasm.isInParts(randomAccess(file).read(0, MAGIC_BYTES));
