// One worker: it holds a sequence and one run on it, and answers questions about them.

import { expose, transfer } from "comlink";
import type { Alphabet, Choice, Progress, Selection, Viewport } from "./types";
import init, * as wasm from "./wasm/bitsperbase";

export interface Part {
  file: Blob;
  selection: Selection;
}

/** What it takes to check a stream. */
export interface Proof {
  stream: Uint8Array;
  bases: Uint8Array;
}

const progress: Progress = (stage, fraction) => self.postMessage({ progress: { stage, fraction } });

let memory: WebAssembly.Memory | undefined;
const held: { sequence?: wasm.SequenceFile; reference?: wasm.SequenceFile; run?: wasm.Run } = {};

function need<Key extends keyof typeof held>(key: Key) {
  const value = held[key];
  if (!value) throw new Error(`The worker holds no ${key}.`);
  return value;
}

async function bytesOf(file: Blob) {
  return new Uint8Array(await file.arrayBuffer());
}

function moved<T extends ArrayBufferView>(array: T): T {
  return transfer(array, [array.buffer]);
}

const api = {
  async start(module: WebAssembly.Module) {
    memory = (await init({ module_or_path: module })).memory;
  },

  /** Lets go of everything, and says how much memory the worker keeps all the same. */
  clear() {
    for (const key of ["run", "sequence", "reference"] as const) {
      held[key]?.free();
      delete held[key];
    }
    return memory?.buffer.byteLength ?? 0;
  },

  async open(role: "sequence" | "reference", { file, selection }: Part) {
    progress("Reading", 0);
    held[role]?.free();
    delete held[role];
    held[role] = new wasm.SequenceFile(await bytesOf(file)).select(selection);
    return need(role).summary();
  },
  ticks: (viewport: Viewport, role: "sequence" | "reference" = "sequence") => need(role).ticks(viewport),

  run(choice: Choice) {
    held.run?.free();
    delete held.run;
    held.run = new wasm.Run(need("sequence"), choice, held.reference?.share(), progress);
    return { ...held.run.outcome(), memory: memory?.buffer.byteLength ?? 0 };
  },
  gain: (viewport: Viewport) => ({
    points: need("run").curves(viewport),
    ruptures: need("run").ruptures(viewport),
  }),
  kinds: (viewport: Viewport) => moved(need("run").kinds(viewport)),
  profile: (viewport: Viewport, smoothing: number) => moved(need("run").profile(viewport, smoothing)),
  detail: (base: number) => need("run").detail(base),
  dash: () => new Blob([need("run").dash(), "\n"], { type: "text/plain" }),
  offsets: (bases: number[]) => bases.map((base) => need("run").offset(base)),
  baseAt: (offset: number) => need("run").base(offset),

  /** Rows of the dash notation, and the position in its record at which each starts. */
  rows(first: number, count: number, columns: number) {
    const run = need("run");
    const positions = Array.from({ length: count }, (_, row) => run.position((first + row) * columns));
    return { first, columns, positions, pieces: run.pieces(first * columns, count * columns) };
  },

  proof(): Proof {
    const [stream, bases] = [need("run").stream(), need("run").bases()];
    return transfer({ stream, bases }, [stream.buffer, bases.buffer]);
  },
  verify: (choice: Choice, { stream, bases }: Proof, length: number, alphabet: Alphabet) =>
    wasm.verify(choice, stream, bases, length, alphabet, progress),

  archive: async (file: Blob) => moved(need("run").archive(await bytesOf(file), progress)),
  compress: async (file: Blob, choice: Choice) =>
    moved(wasm.compress(await bytesOf(file), choice, held.reference?.share(), progress)),
  restore: async (archive: Blob) =>
    moved(wasm.decompress(await bytesOf(archive), held.reference?.share(), progress)),
};

export type Api = typeof api;

expose(api);
