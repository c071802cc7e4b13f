// Copies, names and checksums the files that the page holds.

import type { Context } from "../engine/context";
import { errorOf } from "../engine/errors";
import { errorKindOf } from "../engine/kinds";
import type { FileRole } from "../engine/types";
import { checkFileSize, checksum, needsOpening, needsUnzipping } from "../engine/wasm/bitsperbase";
import type { Origin } from "../engine/worker";

export type Watching = Pick<Context, "report" | "signal">;

/** Files are read in pieces of this size, so that the page stays responsive. */
const PIECE_BYTES = 4 << 20;
/** `startOf` returns at most this many bytes, which is enough to get past the comments of a file. */
export const START_BYTES = 1 << 16;
/** This many bytes are enough to recognise an archive, a demo file or a compressed file. */
const MAGIC_BYTES = 64;

async function* piecesOf(file: Blob, stage: string, watching?: Watching) {
  for (let start = 0; start < file.size; start += PIECE_BYTES) {
    watching?.signal.throwIfAborted();
    watching?.report({ stage, fraction: start / file.size });
    yield new Uint8Array(await file.slice(start, start + PIECE_BYTES).arrayBuffer());
  }
}

/** Each read of a file waits for another process, so these maps cache what has been read. */
const starts = new WeakMap<Blob, Uint8Array>();
const sums = new WeakMap<Blob, string>();

async function copied(file: File, watching: Watching): Promise<File> {
  checkFileSize(file.size);
  const pieces: Blob[] = [];
  let start = new Uint8Array();
  let sum = 0;
  for await (const piece of piecesOf(file, "Reading", watching)) {
    if (pieces.length === 0) start = piece.slice(0, START_BYTES);
    pieces.push(new Blob([piece]));
    sum = checksum(piece, sum);
  }
  const copy = new File(pieces, file.name);
  starts.set(copy, start);
  sums.set(copy, hex(sum));
  return copy;
}

/**
 * Returns a copy of the file in memory. A browser refuses to read a file again after it has changed on disk.
 */
export async function copyOf(file: File, watching: Watching): Promise<File> {
  if (sums.has(file)) return file;
  return copied(file, watching).catch((thrown: unknown) => {
    const cause =
      errorKindOf(thrown) === "too-large"
        ? errorOf(thrown).message
        : "It could not be read. It may be a folder, or have been moved or changed.";
    throw new Error(`${file.name}: ${cause}`);
  });
}

interface Known extends Origin {
  /** These warnings come from unzipping the file, or from joining several files into it. */
  warnings?: string[];
  /** This is the file's path in the zip file that it came from. */
  member?: string;
  /**
   * These are the annotations in a fetched zip file. A link need not name them, because they are fetched too.
   */
  annotations?: Blob[];
}

const origins = new WeakMap<Blob, Known>();

export const originOf = (file: Blob): Known => origins.get(file) ?? {};

export function noteOrigin(file: Blob, known: Known): Blob {
  origins.set(file, { ...originOf(file), ...known });
  return file;
}

export async function startOf(file: Blob, bytes = MAGIC_BYTES): Promise<Uint8Array> {
  const start = starts.get(file) ?? new Uint8Array(await file.slice(0, START_BYTES).arrayBuffer());
  starts.set(file, start);
  return start.subarray(0, bytes);
}

export interface OpenedFile {
  role: FileRole;
  /**
   * This is a copy of the file. It is unpacked, unless it is gzip, which the engine's reader opens itself.
   */
  file: File;
  /** These are the files of annotations that were in the same zip file. */
  annotations: File[];
}

/** Copies a file, and asks the engine what kind of file it is. */
export async function openFile(chosen: File, context: Context): Promise<OpenedFile> {
  const file = await copyOf(chosen, context);
  const start = await startOf(file, START_BYTES);
  if (!needsOpening(start)) return { role: "sequence", file, annotations: [] };
  const worker = context.engine();
  const opened = await worker
    .ask((api) => api.openFile(file, needsUnzipping(start)))
    .catch(naming(file.name));
  worker.release();
  const { role, contents, warnings, member } = opened;
  const nameOf = (path: string) => `${stem(file.name)} ${path.split("/").at(-1)}`;
  const annotations = opened.annotations.map(({ path, file: inner }) => new File([inner], nameOf(path)));
  if (!contents) return { role, file, annotations };
  const inner = await copyOf(new File([contents], file.name), context);
  noteOrigin(inner, { warnings, member });
  return { role, file: inner, annotations };
}

/** Returns the contents of a fetched file, unpacked if necessary. */
export async function unzipped(fetched: Blob, name: string, context: Context): Promise<Blob> {
  if (!needsUnzipping(await startOf(fetched))) return fetched;
  const { file, annotations } = await openFile(new File([fetched], name), context);
  return noteOrigin(file, { annotations });
}

/** Returns a handler for `catch` that puts a file's name before the message of the error. */
export const naming = (name: string) => (error: Error) => {
  throw new Error(`${name}: ${error.message}`);
};

export const hex = (sum: number) => sum.toString(16).padStart(8, "0");

export const sumOfText = (text: string) => hex(checksum(new TextEncoder().encode(text), 0));

export async function sumOfFile(file: Blob, watching?: Watching): Promise<string> {
  const known = sums.get(file);
  if (known) return known;
  let sum = 0;
  for await (const piece of piecesOf(file, "Checking", watching)) sum = checksum(piece, sum);
  return hex(sum);
}

/** This matches the extensions of compressed files. */
export const ZIPPED = /\.(b?gz|bz2|xz|zst|zip)$/i;

/** Returns a file's name without its extensions, for naming the files that the page saves. */
export const stem = (name: string) =>
  name.replace(ZIPPED, "").replace(/\.(fa|fasta|fna|gbk?|gbff|2bit|embl|fastq|fq|txt|[ct]sv)$/i, "");
