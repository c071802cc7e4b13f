// A file that the engine reads a piece at a time. Only a worker can read without waiting.

import type { RandomAccess } from "./types";

declare class FileReaderSync {
  readAsArrayBuffer(blob: Blob): ArrayBuffer;
}

/** `onRead` is told how far into the file each piece starts, from 0 to 1. */
export function randomAccess(file: Blob, onRead?: (fraction: number) => void): RandomAccess {
  const reader = new FileReaderSync();
  return {
    size: file.size,
    read(offset, length) {
      onRead?.(offset / file.size);
      return new Uint8Array(reader.readAsArrayBuffer(file.slice(offset, offset + length)));
    },
  };
}
