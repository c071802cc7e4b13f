// A file that the engine reads a piece at a time. Only a worker can read a file synchronously.

import type { RandomAccess } from "./types";

declare class FileReaderSync {
  readAsArrayBuffer(blob: Blob): ArrayBuffer;
}

/** Frees a buffer at once. If we waited for the garbage collector, hundreds of them would pile up. */
function discard(buffer: ArrayBuffer): void {
  const { port1, port2 } = new MessageChannel();
  port2.close();
  port1.postMessage(null, [buffer]);
  port1.close();
}

/**
 * Each piece is valid until the next one is read. `onRead` gets the position of each piece in the file, from
 * 0 to 1.
 */
export function randomAccess(file: Blob, onRead?: (fraction: number) => void): RandomAccess {
  const reader = new FileReaderSync();
  let last: ArrayBuffer | undefined;
  return {
    size: file.size,
    read(offset, length) {
      onRead?.(offset / file.size);
      if (last) discard(last);
      last = reader.readAsArrayBuffer(file.slice(offset, offset + length));
      return new Uint8Array(last);
    },
  };
}
