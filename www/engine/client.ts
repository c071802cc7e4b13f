// Workers on loan. Giving back one that is busy ends it, which is how a run is cancelled.

import { type Remote, wrap } from "comlink";
import { compiled } from "./module";
import type { Api } from "./worker";
import EngineWorker from "./worker?worker&inline";

export interface Stage {
  stage: string;
  fraction: number;
}

/** WebAssembly never returns memory, so a worker that has grown past this is not used again. */
const KEPT_BYTES = 128 << 20;

/** The errors with which the engine turns down a request. Any other means that it has crashed. */
const REFUSALS = ["Refusal", "TooLarge"];

export const CORES = Math.min(navigator.hardwareConcurrency || 2, 8);

interface Thread {
  worker: Worker;
  api: Remote<Api>;
  ready: Promise<void>;
}

const idle: Thread[] = [];

function startThread(): Thread {
  const worker = new EngineWorker();
  const api = wrap<Api>(worker);
  return { worker, api, ready: api.start(compiled) };
}

export class Engine {
  #thread = idle.pop() ?? startThread();
  #pending = new Set<(error: Error) => void>();
  #state: "on loan" | "crashed" | "released" = "on loan";

  constructor(onProgress: (stage: Stage) => void) {
    const { worker } = this.#thread;
    worker.onmessage = ({ data }: MessageEvent<{ progress?: Stage }>) =>
      data.progress && onProgress(data.progress);
    worker.onerror = (event) => {
      this.#state = "crashed";
      for (const fail of this.#pending)
        fail(new Error(`The engine stopped: ${event.message || "no cause given"}.`));
    };
  }

  /** Asks the worker. Once it has been given back, no answer ever comes. */
  ask<T>(question: (api: Remote<Api>) => Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      if (this.#state === "released") return;
      const settle = (report: () => void) => this.#pending.delete(reject) && report();
      this.#pending.add(reject);
      this.#thread.ready
        .then(() => question(this.#thread.api))
        .then(
          (answer) => settle(() => resolve(answer)),
          (error: Error) => settle(() => reject(this.#explained(error))),
        );
    });
  }

  #explained(error: Error): Error {
    if (REFUSALS.includes(error.name)) return error;
    this.#state = "crashed";
    if (error.name !== "RuntimeError") return error;
    return new Error("The engine ran out of memory. Choose a record, a region or a lighter algorithm.");
  }

  release(): void {
    if (this.#state === "released") return;
    const thread = this.#thread;
    const reusable = this.#state === "on loan" && this.#pending.size === 0;
    this.#state = "released";
    this.#pending.clear();
    thread.worker.onmessage = null;
    const keepIfSmall = (bytes: number) =>
      bytes <= KEPT_BYTES && idle.length <= CORES ? idle.push(thread) : thread.worker.terminate();
    if (reusable) thread.api.clear().then(keepIfSmall, () => thread.worker.terminate());
    else thread.worker.terminate();
  }
}
