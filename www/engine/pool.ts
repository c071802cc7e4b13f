import { CORES, type Engine } from "./client";
import type { Context } from "./job";

interface Work<Task> {
  stage: string;
  tasks: Task[];
  /** Each worker holds its own copy of the sequence, so a long one gets fewer. */
  bases: number;
  /** A worker that is ready, and stays with the caller afterwards. */
  first: Engine;
  prepare(engine: Engine): Promise<unknown>;
  perform(engine: Engine, task: Task): Promise<void>;
}

const BASES_IN_ALL_WORKERS = 40e6;

/** Shares tasks among workers, in order, each taking the next as it becomes free. */
export async function inPool<Task>(
  context: Context,
  { stage, tasks, bases, first, prepare, perform }: Work<Task>,
) {
  const waiting = [...tasks];
  let done = 0;
  const report = () =>
    context.report({ stage: `${stage}, ${done} of ${tasks.length}`, fraction: done / tasks.length });
  const serve = async (engine: Engine) => {
    for (let task = waiting.shift(); task !== undefined; task = waiting.shift()) {
      await perform(engine, task);
      done++;
      report();
    }
  };
  const help = async () => {
    const engine = context.engine({ quiet: true });
    await prepare(engine);
    await serve(engine);
    engine.release();
  };
  report();
  const workers = Math.min(CORES, tasks.length, Math.floor(BASES_IN_ALL_WORKERS / bases));
  await Promise.all([serve(first), ...Array.from({ length: Math.max(0, workers - 1) }, help)]);
}
