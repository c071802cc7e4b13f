// Long work as a component sees it: running, done, failed or cancelled.

import { type Signal, useSignal } from "@preact/signals";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Engine, type Stage } from "./client";
import { errorOf } from "./faults";

export interface Context {
  /** Borrows a worker until the job is cancelled or replaced. Unless quiet, it reports progress. */
  engine(options?: { quiet: boolean }): Engine;
  report(stage: Stage): void;
  signal: AbortSignal;
}

export interface Job<T> {
  status: "running" | "done" | "failed" | "cancelled";
  /** The result; or, while running, the one before. */
  value?: T;
  error?: Error;
  progress: Signal<Stage>;
  cancel(): void;
  retry(): void;
}

/** A job's result, but not the one before it, whose worker has been given back. */
export const resultOf = <T>(job: Job<T>) => (job.status === "done" ? job.value : undefined);

const STARTING = { stage: "Starting", fraction: 0 };

/** Runs `work` again whenever one of `inputs` changes, ending the run before it. */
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
    const report = (stage: Stage) => {
      if (!signal.aborted) progress.value = stage;
    };
    const fail = (thrown: unknown) => {
      if (!signal.aborted) setEnded({ of: key, status: "failed", error: errorOf(thrown) });
      controller.abort();
    };
    // Until the work is done a crash is its own to deal with. After that, the result is lost with it.
    let isDone = false;
    const engine: Context["engine"] = (options) => {
      signal.throwIfAborted();
      const onProgress = options?.quiet ? undefined : report;
      const borrowed = new Engine({ onProgress, onCrash: (crash) => isDone && fail(crash) });
      signal.addEventListener("abort", () => borrowed.release());
      return borrowed;
    };
    work({ engine, report, signal }).then((value) => {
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
