// Files as the page holds them: copied, named and checksummed.

import { errorOf } from "../engine/faults";
import type { Context } from "../engine/job";
import { kindOf } from "../engine/kinds";
import type { FileRole } from "../engine/types";
import { checkFileSize, checksum, needsOpening, needsUnzipping } from "../engine/wasm/bitsperbase";
import type { Origin } from "../engine/worker";

export type Watching = Pick<Context, "report" | "signal">;

/** Small enough for the page to answer between two of them. */
const PIECE_BYTES = 4 << 20;
/** The most that `startOf` gives: enough to get past a file's comments. */
export const START_BYTES = 1 << 16;
/** Enough to tell an archive, a demo or a compressed file. */
const MAGIC_BYTES = 64;

async function* piecesOf(file: Blob, stage: string, watching?: Watching) {
  for (let start = 0; start < file.size; start += PIECE_BYTES) {
    watching?.signal.throwIfAborted();
    watching?.report({ stage, fraction: start / file.size });
    yield new Uint8Array(await file.slice(start, start + PIECE_BYTES).arrayBuffer());
  }
}

/** Each read of a file waits for another process, so what has been read once is remembered. */
const starts = new WeakMap<Blob, Uint8Array>();
const sums = new WeakMap<Blob, string>();

async function copied(file: File, watching: Watching): Promise<File> {
  checkFileSize(file.size);
  const pieces: Blob[] = [];
  let [start, sum] = [new Uint8Array(), 0];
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

/** The file as it is now. A browser refuses to read a chosen file again once it has changed on disk. */
export async function copyOf(file: File, watching: Watching): Promise<File> {
  if (sums.has(file)) return file;
  return copied(file, watching).catch((thrown: unknown) => {
    const cause =
      kindOf(thrown) === "too-large"
        ? errorOf(thrown).message
        : "It could not be read. It may be a folder, or have been moved or changed.";
    throw new Error(`${file.name}: ${cause}`);
  });
}

interface Known extends Origin {
  /** These are about the way to a file: out of a zip, or from several others. */
  warnings?: string[];
  /** Its path in the zip file that it came out of. */
  member?: string;
  /** The annotations of a zip file that was fetched. No link has to name them, as they are fetched with it. */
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
  /** It is copied, and out of any container but gzip, which the reader opens. */
  file: File;
  /** Those that lay beside it in a zip file. */
  annotations: File[];
}

/** Asks the engine what a file is. */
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

/** A fetched file out of its container. */
export async function unzipped(fetched: Blob, name: string, context: Context): Promise<Blob> {
  if (!needsUnzipping(await startOf(fetched))) return fetched;
  const { file, annotations } = await openFile(new File([fetched], name), context);
  return noteOrigin(file, { annotations });
}

/** For `catch`: puts a file's name before the message of its error. */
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

/** The endings of compressed files. */
export const ZIPPED = /\.(b?gz|bz2|xz|zst|zip)$/i;

/** A source's name as the start of a file name. */
export const stem = (name: string) =>
  name.replace(ZIPPED, "").replace(/\.(fa|fasta|fna|gbk?|gbff|2bit|embl|fastq|fq|txt|[ct]sv)$/i, "");
