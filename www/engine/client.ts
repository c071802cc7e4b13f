// A pool of workers that jobs borrow. Releasing a busy worker terminates it, and that is how a run is
// cancelled.

import { type Remote, wrap } from "comlink";
import { Crash } from "./errors";
import { errorKindOf } from "./kinds";
import { compiled } from "./module";
import { terminate } from "./terminate";
import type { Growing } from "./types";
import type { Api } from "./worker";
import EngineWorker from "./worker/index?worker&inline";

export interface Stage {
  stage: string;
  fraction: number;
  /** The curve so far, if the run takes a long time. */
  growing?: Growing;
}

/** One cell of a matrix that is being filled. */
export interface MatrixCell {
  row: number;
  column: number;
  rate: number;
}

/** WebAssembly never gives memory back, so a worker that has grown past this size is not reused. */
const KEPT_BYTES = 128 << 20;

/** The errors that a failed allocation throws, inside and outside WebAssembly. */
const OUT_OF_MEMORY = ["RuntimeError", "RangeError"];

export const CORES = Math.min(navigator.hardwareConcurrency || 2, 8);

interface Thread {
  worker: Worker;
  api: Remote<Api>;
  /** The worker is started with the first request, so that a caller is there to receive any error. */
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

  /** Sends a request to the worker. After `release`, the promise never settles. */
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
            // An error with a kind means that the engine refused the input. Any other error means that it
            // crashed.
            if (errorKindOf(error)) this.#pending.delete(reject) && reject(error);
            else this.#stop(error);
          },
        );
    });
  }

  /** After a crash the state of the worker's memory is unknown, so the worker is terminated. */
  #stop(cause: unknown): void {
    if (this.#crash || this.#isReleased) return;
    this.#crash = crashOf(cause);
    terminate(this.#thread.worker, this.#thread.api);
    for (const reject of this.#pending) reject(this.#crash);
    this.#pending.clear();
    this.#watchers.onCrash?.(this.#crash);
  }

  release(): void {
    if (this.#isReleased) return;
    const thread = this.#thread;
    const isBusy = this.#pending.size > 0;
    const end = () => terminate(thread.worker, thread.api);
    this.#isReleased = true;
    this.#pending.clear();
    thread.worker.onmessage = null;
    thread.worker.onerror = null;
    if (this.#crash) return;
    const keepIfSmall = (bytes: number) =>
      bytes <= KEPT_BYTES && idle.length <= CORES ? idle.push(thread) : end();
    if (isBusy) end();
    else thread.api.clear().then(keepIfSmall, end);
  }
}
