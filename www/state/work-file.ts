// Saves all of a user's work as one file, and restores the work from that file.

import { fromBase64, toBase64 } from "./base64";
import { rememberFile } from "./source";
import { read, readAll, type StoredRecord, storeRecords, write } from "./store";

export const WORK_FORMAT = "bits-per-base work";
const FILE_PREFIX = "file/";

export const WORK_FILE_NAME = "My work in Bits per Base.bpbwork";

export const isWorkFile = (start: string) =>
  /^\s*\{/.test(start) && start.slice(0, 200).includes(`"${WORK_FORMAT}"`);

/** Stores a sequence that is too long for a link, so that its lesson still opens after a reload. */
export function keepSequenceFile(sum: string, file: Blob): void {
  if (!read(FILE_PREFIX + sum)) write(FILE_PREFIX + sum, file);
}

export function recallSequenceFiles(): void {
  for (const { key, value } of readAll<Blob>(FILE_PREFIX)) rememberFile(key.slice(FILE_PREFIX.length), value);
}

export async function writeWorkFile(): Promise<string> {
  const records: StoredRecord[] = [];
  for (const record of readAll("")) {
    const { value } = record;
    const base64 = value instanceof Blob && toBase64(new Uint8Array(await value.arrayBuffer()));
    records.push(base64 === false ? record : { ...record, value: base64 });
  }
  return `${JSON.stringify({ format: WORK_FORMAT, version: 1, records }, null, 2)}\n`;
}

const isRecord = (record: Partial<StoredRecord> | null): record is StoredRecord =>
  typeof record?.key === "string" &&
  record.version === 1 &&
  typeof record.changedAt === "number" &&
  record.value !== undefined &&
  record.value !== null;

/**
 * Adds the records of a work file to the store, and returns their number. A record that is newer in the store
 * is kept. A record that was deleted is restored, because the user is asking for it.
 */
export function restoreWork(records: unknown[]): number {
  const restored = records.map((record, index) => {
    const candidate = record as Partial<StoredRecord> | null;
    if (!isRecord(candidate)) throw new Error(`Record ${index + 1} of this file is damaged.`);
    const isFile = candidate.key.startsWith(FILE_PREFIX);
    return isFile ? { ...candidate, value: new Blob([fromBase64(String(candidate.value))]) } : candidate;
  });
  storeRecords(restored);
  for (const { key, value } of restored) if (read(key) === undefined) write(key, value);
  recallSequenceFiles();
  return restored.length;
}
