// A source says where a sequence comes from, and how a link names it.

import { pack, startsLikeTable, unpack } from "../engine/wasm/bitsperbase";
import { fromBase64, toBase64Url } from "./base64";
import { EXAMPLES } from "./examples";
import { noteOrigin, originOf, START_BYTES, startOf, sumOfFile, sumOfText, type Watching } from "./files";
import { fetched, type Remote, remoteOf } from "./remote";
import { recall, store } from "./storage";

export const SOURCE_KEYS = [
  "example",
  "seq",
  "packed",
  "file",
  "url",
  "ncbi",
  "sum",
  "slice",
  "reader",
  "genome",
  "record-length",
] as const;
export type SourceKeys = Partial<Record<(typeof SOURCE_KEYS)[number], string>>;

export interface Source {
  name: string;
  keys: SourceKeys;
  /** This is the text of the file, if it is short enough to edit. */
  text?: string;
  /** If this is set, the file must be fetched before it can be loaded. */
  remote?: Remote;
  /** This is true if the link names a file that the user has not dropped yet. */
  isMissing?: boolean;
  /**
   * This is true for pasted text that is too long for the link and for the tab's storage. A reload loses it.
   */
  isUnkept?: boolean;
  load(): Promise<Blob>;
  /** Loads the annotations that come with an example. */
  loadGenes?(): Promise<Blob>;
}

const PASTED = "Pasted sequence";
const LAST_BROUGHT = "brought";
const KEPT_TEXTS = ["pasted", "pasted-reference"] as const;

/** A sequence of up to this many letters is written in its link as plain text. */
const PLAIN_LETTERS = 200;
/** Mail programs and some browsers cut longer links. */
const PACKED_CHARACTERS = 32_000;
/** Links are packed and unpacked on the main thread. These limits keep that work short. */
const PACKED_FILE_BYTES = 300_000;
const UNPACKED_BYTES = 1 << 20;
export const EDITABLE_BYTES = 30_000;

/** This holds the files that are too long for a link, by checksum, so that the Back button can find them. */
const localFiles = new Map<string, Blob>();

export function rememberFile(sum: string, file: Blob): void {
  localFiles.set(sum, file);
}

/**
 * Returns the key that marks a new link to a table. Release 2 misread some tables, and its links must still
 * show what they showed then.
 */
export const readerKeysOf = (start: Uint8Array): SourceKeys =>
  startsLikeTable(start) ? { reader: "3" } : {};

function toPacked(bytes: Uint8Array): string | undefined {
  try {
    const packed = toBase64Url(pack(bytes, UNPACKED_BYTES));
    return packed.length <= PACKED_CHARACTERS ? packed : undefined;
  } catch {
    // A file that cannot be packed stays a local file. The run will report what is wrong with it.
    return undefined;
  }
}

const fromPacked = (packed: string) => new Uint8Array(unpack(fromBase64(packed), UNPACKED_BYTES));

function editable(bytes: Uint8Array, mostBytes = EDITABLE_BYTES): string | undefined {
  if (bytes.length > mostBytes || bytes.includes(0)) return undefined;
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function held(name: string, keys: SourceKeys, file: Blob, text?: string): Source {
  if (keys.sum) rememberFile(keys.sum, file);
  const carried = keys.packed ?? keys.seq;
  if (carried !== undefined && !originOf(file).isFromLink)
    store("sessionStorage", LAST_BROUGHT, sumOfText(carried));
  return { name, keys, text, load: async () => file };
}

/**
 * Returns the file that a link carries. Links are read more leniently, but a file that this tab refused must
 * stay refused after a reload.
 */
const linked = (contents: BlobPart, carried: string) =>
  noteOrigin(new Blob([contents]), {
    isFromLink: recall("sessionStorage", LAST_BROUGHT) !== sumOfText(carried),
  });

/**
 * Makes a source from text. To survive a reload, the text goes into the link if it fits, or into the tab's
 * storage.
 */
export function fromText(text: string, keptAs: (typeof KEPT_TEXTS)[number] = "pasted"): Source {
  const file = new Blob([text]);
  if (text.length <= PLAIN_LETTERS && /^[A-Za-z]*$/.test(text))
    return held(PASTED, { seq: text }, file, text);
  const packed = text.length <= PACKED_FILE_BYTES ? toPacked(new TextEncoder().encode(text)) : undefined;
  const readerKeys = readerKeysOf(new TextEncoder().encode(text.slice(0, START_BYTES)));
  if (packed) return held(PASTED, { packed, ...readerKeys }, file, text);
  // A byte takes at most three characters of a link.
  if (3 * file.size <= PACKED_CHARACTERS) return held(PASTED, { seq: text, ...readerKeys }, file, text);
  const isUnkept = !store("sessionStorage", keptAs, text);
  return { ...held(PASTED, { file: PASTED, sum: sumOfText(text), ...readerKeys }, file, text), isUnkept };
}

function keptText(sum: string): string | undefined {
  const kept = KEPT_TEXTS.map((key) => recall("sessionStorage", key));
  return kept.find((text) => text !== undefined && sumOfText(text) === sum);
}

export async function fromFile(file: Blob, name: string, watching?: Watching): Promise<Source> {
  const bytes = file.size <= PACKED_FILE_BYTES ? new Uint8Array(await file.arrayBuffer()) : undefined;
  const packed = bytes && toPacked(bytes);
  const keys = packed ? { file: name, packed } : { file: name, sum: await sumOfFile(file, watching) };
  return held(
    name,
    { ...keys, ...readerKeysOf(await startOf(file, START_BYTES)) },
    file,
    bytes && editable(bytes),
  );
}

/** Makes a source from a file of annotations. A link never carries one, and names it by its checksum. */
export async function fromAnnotations(file: File, watching?: Watching): Promise<Source> {
  const sum = await sumOfFile(file, watching);
  rememberFile(sum, file);
  return { name: file.name, keys: { file: file.name, sum }, load: async () => file };
}

async function exampleFile(address: string): Promise<Blob> {
  const response = await fetch(address).catch(() => {
    throw new Error("The example did not load. You may be offline.");
  });
  if (!response.ok) throw new Error(`The example did not load (HTTP ${response.status}).`);
  return response.blob();
}

export function fromExample(id: string): Source {
  const example = EXAMPLES.find((candidate) => candidate.id === id);
  if (!example) {
    throw new Error(
      `There is no example "${id}". There are ${EXAMPLES.map((other) => other.id).join(", ")}.`,
    );
  }
  const { title, address, genes } = example;
  const loadGenes = genes === undefined ? undefined : () => exampleFile(genes);
  return { name: title, keys: { example: id }, load: () => exampleFile(address), loadGenes };
}

function fromRemote(keys: SourceKeys): Source {
  const remote = remoteOf(keys);
  const name = remote.accession ?? (new URL(remote.address).pathname.split("/").at(-1) || remote.address);
  const load = async () => {
    const found = fetched.value.get(remote.address);
    if (!found) throw new Error(`${name} has not been fetched.`);
    return found.file;
  };
  return { name, keys, remote, load };
}

/**
 * Makes a source for a genome that is too large to load. Each part that is opened becomes a separate source.
 */
export function fromGenome(name: string, sum: string): Source {
  const load = async () => {
    throw new Error(`${name} is too large to use whole. Choose a record or a region of it first.`);
  };
  return { name, keys: { file: name, sum, genome: "1" }, load };
}

/** For a part of a genome, returns the length of the record that it was cut from. */
export const recordLengthOf = ({ keys }: Source) => Number(keys["record-length"]) || undefined;

/** Returns the source that the keys of a link name, if they name one. */
export function fromKeys(keys: SourceKeys): Source | undefined {
  const { example, seq, packed, file, url, ncbi, sum, slice } = keys;
  if ([example, seq, packed ?? file, url, ncbi].filter((key) => key !== undefined).length > 1) {
    throw new Error("It names more than one sequence.");
  }
  if (sum !== undefined && !/^[0-9a-f]{8}$/.test(sum)) throw new Error("Its checksum is cut off or garbled.");
  if (slice !== undefined && !/^\d+-\d+:[0-9a-f]{8}$/.test(slice))
    throw new Error("The checksum of its region is cut off or garbled.");
  if (!/^[1-9]\d{0,9}$/.test(keys["record-length"] ?? "1") || Number(keys["record-length"]) >= 2 ** 32)
    throw new Error("The length of its record is garbled.");
  if (url !== undefined || ncbi !== undefined) return fromRemote(keys);
  if (example !== undefined) return fromExample(example);
  if (seq !== undefined) return held(PASTED, keys, linked(seq, seq), seq);
  if (packed !== undefined) {
    let bytes: Uint8Array<ArrayBuffer>;
    try {
      bytes = fromPacked(packed);
    } catch (error) {
      throw new Error(`Its sequence is cut off or damaged. ${(error as Error).message}`);
    }
    // Pasted text could be edited before the reload, so it can be edited afterwards too.
    const text = editable(bytes, file === undefined ? PACKED_FILE_BYTES : EDITABLE_BYTES);
    return held(file ?? PASTED, keys, linked(bytes, packed), text);
  }
  if (file === undefined && sum === undefined) return undefined;
  if (file === undefined || sum === undefined) throw new Error("Its file name or its checksum is missing.");
  if (keys.genome !== undefined) return fromGenome(file, sum);
  const text = file === PASTED ? keptText(sum) : undefined;
  if (text !== undefined) return held(file, keys, new Blob([text]), text);
  const load = async () => {
    const found = localFiles.get(sum);
    if (found) return found;
    throw new Error(`This link is about "${file}", which is too long to fit in a link. Drop that file here.`);
  };
  return { name: file, keys, load, isMissing: !localFiles.has(sum) };
}

export const isSameSource = (a?: Source, b?: Source) =>
  SOURCE_KEYS.every((key) => a?.keys[key] === b?.keys[key]);
