// Divides a search for repeats among several workers. The worker that holds the sequence collects the
// results.

import { type ReadonlySignal, signal } from "@preact/signals";
import { transfer } from "comlink";
import { CORES, type Engine } from "../engine/client";
import type { Context } from "../engine/context";
import { workersFor } from "../engine/pool";
import type { Setup } from "../state/link";
import { type Opened, openSequence } from "../state/open";
import { longSearches } from "../state/searches";

/** A worker needs this much memory for each base, to hold the file, the sequence and its index. */
const BYTES_PER_BASE = 20;

/** Waits until `value` is false or zero. If the job is cancelled first, the promise never resolves. */
function untilClear(value: ReadonlySignal<boolean | number>, { signal: ended }: Context): Promise<void> {
  return new Promise((resolve) => {
    const stop = value.subscribe((isSet) => {
      if (isSet) return;
      resolve();
      queueMicrotask(() => stop());
    });
    ended.addEventListener("abort", stop);
  });
}

/**
 * Waits for the long searches to end. Work that is not urgent, such as checking a stream, calls this first.
 */
export const afterSearches = (context: Context) => untilClear(longSearches, context);

interface Options {
  isTandemOnly?: boolean;
  threshold?: number;
  /** While this is true, one core is left free for the encoder. */
  isEncoding?: ReadonlySignal<boolean>;
  /** This is called each time a part has been searched, as long as the result is incomplete. */
  onGathered?(): Promise<void>;
}

/** Searches all of `opened`. Its worker then holds the result. */
export async function searchInParts(context: Context, setup: Setup, opened: Opened, options: Options) {
  const { isTandemOnly = false, threshold, isEncoding = signal(false), onGathered } = options;
  const start = (engine: Engine) => engine.ask((api) => api.startSearch(isTandemOnly, threshold));
  const count = await start(opened.engine);
  const waiting = new Map<number, Uint32Array>();
  let taken = 0;
  let gathered = 0;

  // Parts may finish in any order. They are added in order, so that the number of workers cannot change the
  // result.
  const gather = async () => {
    const added: Promise<void>[] = [];
    for (let found = waiting.get(gathered); found; found = waiting.get(gathered)) {
      const numbers = transfer(found, [found.buffer]);
      waiting.delete(gathered++);
      added.push(opened.engine.ask((api) => api.addPart(numbers)));
    }
    if (count > 1) context.report({ stage: "Searching", fraction: gathered / count });
    await Promise.all(added);
    if (gathered > 0 && gathered < count) await onGathered?.();
  };
  const gathering: Promise<void>[] = [];
  const serve = async (engine: Engine) => {
    while (taken < count) {
      const index = taken++;
      waiting.set(index, await engine.ask((api) => api.searchPart(index)));
      // The collecting worker may be busy searching a part, so this worker goes on without waiting for it.
      const added = gather();
      added.catch(() => {});
      gathering.push(added);
    }
  };
  const help = async () => {
    if (taken >= count) return;
    const engine = context.engine({ quiet: true });
    await openSequence(engine, { ...setup, annotations: undefined }, { isQuiet: true });
    await start(engine);
    await serve(engine);
    engine.release();
  };
  const work = async (_: unknown, worker: number) => {
    if (worker === CORES - 1) await untilClear(isEncoding, context);
    await (worker === 0 ? serve(opened.engine) : help());
  };

  const workers = Math.min(count, workersFor(BYTES_PER_BASE * opened.summary.bases));
  const end = count > 1 ? countAsLong(context) : undefined;
  await Promise.all(Array.from({ length: workers }, work));
  await Promise.all(gathering);
  end?.();
}

/** Counts this job in `longSearches`, until the job ends or the returned function is called. */
function countAsLong({ signal: ended }: Context): () => void {
  let isCounted = true;
  const end = () => {
    if (isCounted) longSearches.value--;
    isCounted = false;
  };
  longSearches.value++;
  ended.addEventListener("abort", end);
  return end;
}
