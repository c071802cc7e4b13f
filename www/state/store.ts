// The store for all of a user's work: lessons, answers, code and hand-ins.
//
// Every record is held in memory, so that reading never waits, and is written to IndexedDB at every change.
// docs/architecture.md lists the kinds of record.

import { signal } from "@preact/signals";
import { type IDBPDatabase, openDB } from "idb";
import { errorOf } from "../engine/errors";
import { forgetJournals, readJournals, writeJournal } from "./store-journal";
import { forgetRelease2, readRelease2 } from "./store-migration";

export interface StoredRecord {
  /** The key is the kind of record, a slash, and an id. */
  key: string;
  version: 1;
  /** A record without a value marks a deletion. */
  value?: unknown;
  /** The time is in milliseconds since 1970. */
  changedAt: number;
}

const DATABASE = "bits-per-base";
const TABLE = "records";
/** Some browsers never answer a request to open IndexedDB. The page then starts without it. */
const OPEN_TIMEOUT_MS = 4000;

const records = signal(new Map<string, StoredRecord>());

/** These are the changes that IndexedDB has refused, or has not confirmed yet. */
const unconfirmed = new Map<string, StoredRecord>();

/** This says why the browser did not store a change. It is undefined while everything is stored. */
export const storeProblem = signal<string | undefined>(undefined);

let database: Promise<IDBPDatabase> | undefined;
let otherTabs: BroadcastChannel | undefined;
let hasAskedToPersist = false;

function connect(): Promise<IDBPDatabase> {
  // Safari closes the connection of a background tab, so a lost connection is opened again.
  const forgetConnection = () => {
    database = undefined;
  };
  database ??= (async () =>
    openDB(DATABASE, 1, {
      upgrade: (empty) => void empty.createObjectStore(TABLE, { keyPath: "key" }),
      terminated: forgetConnection,
    }))();
  database.catch(forgetConnection);
  return database;
}

const isNewer = ({ key, changedAt }: StoredRecord) => changedAt > (records.peek().get(key)?.changedAt ?? -1);

/** Keeps the incoming records that are newer than those in memory, and returns them. */
function takeNewer(incoming: StoredRecord[]): StoredRecord[] {
  const newer = incoming.toSorted((a, b) => a.changedAt - b.changedAt).filter(isNewer);
  if (newer.length > 0) {
    records.value = new Map([...records.peek(), ...newer.map((record) => [record.key, record] as const)]);
  }
  return newer;
}

function problemOf(error: unknown): string {
  const isFull = error instanceof DOMException && error.name === "QuotaExceededError";
  return isFull
    ? "This browser’s storage is full."
    : `This browser will not store it. ${errorOf(error).message}`;
}

/** Writes the changes, and any that were refused earlier. Returns whether they are all stored now. */
async function persist(changes: StoredRecord[]): Promise<boolean> {
  for (const record of changes) unconfirmed.set(record.key, record);
  const batch = storeProblem.peek() ? [...unconfirmed.values()] : changes;
  if (batch.length === 0) return true;
  try {
    const transaction = (await connect()).transaction(TABLE, "readwrite");
    const put = async (record: StoredRecord) => transaction.store.put(record);
    await Promise.all([transaction.done, ...batch.map(put)]);
  } catch (error) {
    storeProblem.value = problemOf(error);
    return false;
  }
  for (const record of batch) if (unconfirmed.get(record.key) === record) unconfirmed.delete(record.key);
  if (unconfirmed.size === 0) storeProblem.value = undefined;
  return true;
}

/** Stores the records that are newer than ours, and tells the other tabs. */
export function storeRecords(incoming: StoredRecord[]): void {
  const newer = takeNewer(incoming);
  if (newer.length === 0) return;
  otherTabs?.postMessage(newer);
  void persist(newer);
  if (hasAskedToPersist) return;
  hasAskedToPersist = true;
  // Without this request, a browser may delete the site's data when the disk is nearly full.
  globalThis.navigator.storage?.persist?.().catch(() => {});
}

export function write(key: string, value: unknown): void {
  // The clock may have been set back, and a change must still be newer than what it replaces.
  const changedAt = Math.max(Date.now(), (records.peek().get(key)?.changedAt ?? 0) + 1);
  storeRecords([{ key, version: 1, value, changedAt }]);
}

export function remove(key: string): void {
  if (records.peek().get(key)?.value !== undefined) write(key, undefined);
}

export const read = <Value>(key: string) => records.value.get(key)?.value as Value | undefined;

export type RecordOf<Value> = StoredRecord & { value: Value };

/** Returns the records whose keys start with `prefix`, the latest first. */
export function readAll<Value>(prefix: string): RecordOf<Value>[] {
  const all = [...records.value.values()];
  const found = all.filter(({ key, value }) => key.startsWith(prefix) && value !== undefined);
  return found.sort((a, b) => b.changedAt - a.changedAt) as RecordOf<Value>[];
}

/** Returns a random id. `crypto.randomUUID` is not used, because pages served over plain HTTP lack it. */
export function newId(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(6));
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

async function load(): Promise<void> {
  takeNewer(await (await connect()).getAll(TABLE));
}

function followOtherTabs(): void {
  try {
    otherTabs = new BroadcastChannel(DATABASE);
    otherTabs.onmessage = ({ data }: MessageEvent<StoredRecord[]>) => takeNewer(data);
  } catch {
    // An iframe may forbid the channel. The records are still read again whenever the tab becomes visible.
  }
  document.addEventListener("visibilitychange", () => {
    if (document.hidden) writeJournal([...unconfirmed.values()]);
    else load().catch(() => {});
  });
  addEventListener("pagehide", () => writeJournal([...unconfirmed.values()]));
}

/**
 * Reads the store. It never fails. If the browser cannot store anything, the first change shows a warning.
 */
export async function openStore(): Promise<void> {
  followOtherTabs();
  const timeout = new Promise((resolve) => setTimeout(resolve, OPEN_TIMEOUT_MS));
  await Promise.race([load().catch(() => {}), timeout]);
  const journals = readJournals();
  const release2 = readRelease2();
  // The old copies are removed only when IndexedDB has confirmed the new ones.
  void persist(takeNewer([...journals.records, ...release2.records])).then((isStored) => {
    if (!isStored) return;
    forgetJournals(journals.keys);
    forgetRelease2(release2.keys);
  });
}
