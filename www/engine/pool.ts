import { CORES, type Engine } from "./client";
import type { Context } from "./context";

interface Work<Task> {
  stage: string;
  tasks: Task[];
  /** The memory that each worker needs. */
  bytesPerWorker: number;
  prepare?(engine: Engine): Promise<unknown>;
  perform(engine: Engine, task: Task): Promise<void>;
}

/** The memory that a worker needs for each base, if it may run any algorithm. */
export const BYTES_PER_BASE = 50;

/** Only Chromium says how much memory a device has. For other browsers we assume this many gigabytes. */
const USUAL_GIGABYTES = 4;
/** The share of the device's memory that the workers of one job may take. */
const MEMORY_SHARE = 0.5;

export function workersFor(bytesPerWorker: number): number {
  const gigabytes = Number(Reflect.get(navigator, "deviceMemory") ?? USUAL_GIGABYTES);
  return Math.max(1, Math.min(CORES, Math.floor((MEMORY_SHARE * gigabytes * 1e9) / bytesPerWorker)));
}

/** Shares tasks among workers, in order. A worker that crashes is replaced before the next task. */
export async function inPool<Task>(context: Context, work: Work<Task>) {
  const { stage, tasks, bytesPerWorker, prepare, perform } = work;
  const waiting = [...tasks];
  let done = 0;
  const report = () =>
    context.report({ stage: `${stage}, ${done} of ${tasks.length}`, fraction: done / tasks.length });
  const serve = async () => {
    let engine: Engine | undefined;
    for (let task = waiting.shift(); task !== undefined; task = waiting.shift()) {
      if (!engine || engine.hasCrashed) {
        engine = context.engine({ quiet: true });
        await prepare?.(engine);
      }
      await perform(engine, task);
      done++;
      report();
    }
    engine?.release();
  };
  if (tasks.length > 0) report();
  await Promise.all(Array.from({ length: workersFor(bytesPerWorker) }, serve));
}
