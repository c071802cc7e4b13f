// A hook that runs long work for a component. The work is running, done, failed or cancelled.

import { type Signal, useSignal } from "@preact/signals";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Stage } from "./client";
import { type Context, contextOf } from "./context";
import { errorOf } from "./errors";

export interface Job<T> {
  status: "running" | "done" | "failed" | "cancelled";
  /** The result. While the job is running, this is the previous result. */
  value?: T;
  error?: Error;
  progress: Signal<Stage>;
  cancel(): void;
  retry(): void;
}

/**
 * Returns the result of a finished job. It never returns the previous result, whose worker has been released.
 */
export const resultOf = <T>(job: Job<T>) => (job.status === "done" ? job.value : undefined);

const STARTING = { stage: "Starting", fraction: 0 };

/** Runs `work`, and runs it again whenever one of `inputs` changes. The previous run is cancelled. */
export function useJob<T>(work: (context: Context) => Promise<T>, inputs: unknown[]): Job<T> {
  const [attempt, setAttempt] = useState(0);
  const [ended, setEnded] = useState<{ of: unknown[] } & Pick<Job<T>, "status" | "value" | "error">>();
  const progress = useSignal(STARTING);
  const abort = useRef(new AbortController());
  const key = [...inputs, attempt];

  useLayoutEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    abort.current = controller;
    progress.value = STARTING;
    setEnded((before) => before && { ...before, status: "running" });
    const fail = (thrown: unknown) => {
      if (!signal.aborted) setEnded({ of: key, status: "failed", error: errorOf(thrown) });
      controller.abort();
    };
    // While the work runs, it handles a crash itself. A later crash loses the result, so the job fails.
    let isDone = false;
    const context = contextOf(signal, {
      onProgress(stage) {
        progress.value = stage;
      },
      onCrash: (crash) => isDone && fail(crash),
    });
    work(context).then((value) => {
      isDone = true;
      if (!signal.aborted) setEnded({ of: key, status: "done", value });
    }, fail);
    return () => controller.abort();
  }, key);

  const isCurrent =
    ended?.of.length === key.length && ended.of.every((input, at) => Object.is(input, key[at]));
  const current = isCurrent ? ended : undefined;
  return {
    status: current?.status ?? "running",
    value: ended?.value,
    error: current?.error,
    progress,
    cancel() {
      abort.current.abort();
      setEnded({ of: key, status: "cancelled" });
    },
    retry: () => setAttempt(attempt + 1),
  };
}
