// The engine objects that a worker holds between requests.

import type * as wasm from "../wasm/bitsperbase";
import init from "../wasm/bitsperbase";

/** The sequences that a worker can hold. A part is a piece of the sequence that is shown in detail. */
export type Role = "sequence" | "reference" | "part";

interface Held extends Record<Role, wasm.SequenceFile> {
  run: wasm.Run;
  stretches: wasm.Stretches;
  tandems: wasm.Tandems;
  search: wasm.PartedSearch;
  findings: wasm.Findings;
  genome: wasm.GenomeFile;
  genes: wasm.Genes;
  scans: wasm.WindowScans;
  study: wasm.Relating;
  differences: wasm.Differences;
}

let memory: WebAssembly.Memory | undefined;
export const held: Partial<Held> = {};

export const memoryBytes = () => memory?.buffer.byteLength ?? 0;

export function need<Key extends keyof Held>(key: Key): Held[Key] {
  const value: Held[Key] | undefined = held[key];
  if (!value) throw new Error(`The worker holds no ${key}.`);
  return value;
}

export function drop(key: keyof Held) {
  held[key]?.free();
  delete held[key];
}

/** Frees the old object before making the new one, so that the two never need memory at the same time. */
export function hold<Key extends keyof Held>(key: Key, make: () => Held[Key]): Held[Key] {
  drop(key);
  held[key] = make();
  return need(key);
}

export const reference = () => held.reference?.share();

export async function start(module: WebAssembly.Module) {
  memory = (await init({ module_or_path: module })).memory;
}

/** Frees everything, and returns how much memory the worker still has. */
export function clear() {
  for (const key of Object.keys(held)) drop(key as keyof Held);
  return memoryBytes();
}
