// Workers on loan. Giving back one that is busy ends it, which is how a run is cancelled.

import { type Remote, wrap } from "comlink";
import { Crash } from "./faults";
import { kindOf } from "./kinds";
import { compiled } from "./module";
import type { Growing } from "./types";
import type { Api } from "./worker";
import EngineWorker from "./worker?worker&inline";

export interface Stage {
  stage: string;
  fraction: number;
  /** The curve so far, of a run that takes long. */
  growing?: Growing;
}

/** One cell of a matrix that is being filled. */
export interface MatrixCell {
  row: number;
  column: number;
  rate: number;
}

/** WebAssembly never returns memory, so a worker that has grown past this is not used again. */
const KEPT_BYTES = 128 << 20;

/** What a failed allocation throws, inside WebAssembly and outside it. */
const OUT_OF_MEMORY = ["RuntimeError", "RangeError"];

export const CORES = Math.min(navigator.hardwareConcurrency || 2, 8);

interface Thread {
  worker: Worker;
  api: Remote<Api>;
  /** Asked for with the first question, so that a failure to start has someone to be told to. */
  ready?: Promise<void>;
}

const idle: Thread[] = [];

function startThread(): Thread {
  const worker = new EngineWorker();
  return { worker, api: wrap<Api>(worker) };
}

function crashOf(cause: unknown): Crash {
  if (cause instanceof Error && OUT_OF_MEMORY.includes(cause.name))
    return new Crash("The engine ran out of memory. Choose a record, a region or a lighter algorithm.");
  return new Crash(cause instanceof Error ? cause.message : String(cause));
}

interface Watchers {
  onProgress?(stage: Stage): void;
  onCrash?(crash: Crash): void;
}

export class Engine {
  readonly #thread = idle.pop() ?? startThread();
  #pending = new Set<(error: Error) => void>();
  #isReleased = false;
  #crash?: Crash;
  #watchers: Watchers;
  onCell?: (cell: MatrixCell) => void;

  constructor(watchers: Watchers = {}) {
    this.#watchers = watchers;
    const { worker } = this.#thread;
    worker.onmessage = ({ data }: MessageEvent<{ progress?: Stage; cell?: MatrixCell }>) => {
      if (data.progress) watchers.onProgress?.(data.progress);
      if (data.cell) this.onCell?.(data.cell);
    };
    worker.onerror = (event) => {
      event.preventDefault();
      this.#stop(`The engine stopped: ${event.message || "no cause given"}.`);
    };
  }

  get hasCrashed(): boolean {
    return this.#crash !== undefined;
  }

  /** Asks the worker. Once it has been given back, no answer ever comes. */
  ask<T>(question: (api: Remote<Api>) => Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      if (this.#isReleased) return;
      if (this.#crash) return reject(this.#crash);
      const thread = this.#thread;
      this.#pending.add(reject);
      thread.ready ??= thread.api.start(compiled);
      thread.ready
        .then(() => question(thread.api))
        .then(
          (answer) => this.#pending.delete(reject) && resolve(answer),
          (error: unknown) => {
            // An error with a kind is a refusal. Any other means that the engine has crashed.
            if (kindOf(error)) this.#pending.delete(reject) && reject(error);
            else this.#stop(error);
          },
        );
    });
  }

  /** After a crash the worker's memory is in no known state, so it never answers again. */
  #stop(cause: unknown): void {
    if (this.#crash || this.#isReleased) return;
    this.#crash = crashOf(cause);
    this.#thread.worker.terminate();
    for (const reject of this.#pending) reject(this.#crash);
    this.#pending.clear();
    this.#watchers.onCrash?.(this.#crash);
  }

  release(): void {
    if (this.#isReleased) return;
    const thread = this.#thread;
    const isReusable = !this.#crash && this.#pending.size === 0;
    const end = () => thread.worker.terminate();
    this.#isReleased = true;
    this.#pending.clear();
    thread.worker.onmessage = null;
    thread.worker.onerror = null;
    const keepIfSmall = (bytes: number) =>
      bytes <= KEPT_BYTES && idle.length <= CORES ? idle.push(thread) : end();
    if (isReusable) thread.api.clear().then(keepIfSmall, end);
    else end();
  }
}
