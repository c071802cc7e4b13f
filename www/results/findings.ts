// The search for repeats and other findings, which several panels share.

import { useSignal } from "@preact/signals";
import { createContext } from "preact";
import { useCallback, useLayoutEffect, useState } from "preact/hooks";
import type { Context } from "../engine/context";
import { type Job, resultOf, useJob } from "../engine/job";
import type { Setup } from "../state/link";
import { type Opened, openSequence, sequenceInputs } from "../state/open";
import { searchInParts } from "./parted-search";

/** Opens the sequence in a separate worker, so that a long search does not delay the plots of the run. */
export const openInSeparateWorker = ({ engine }: Context, setup: Setup) => openSequence(engine(), setup);

/** A worker that holds the findings. */
export interface Surveyed extends Opened {
  /** This is true once the search has ended, so that the findings cover the whole sequence. */
  isFinished: boolean;
}

export interface Survey {
  job: Job<Surveyed | undefined>;
  /** These are the finished findings, or the findings so far. */
  latest?: Surveyed;
  /** The search runs, and is kept, while any panel wants it. The returned function withdraws the request. */
  want(): () => void;
}

/** A view that starts the search before its run has ended provides the search through this context. */
export const SharedSurvey = createContext<Survey | undefined>(undefined);

/** Unfinished findings are updated at most this often, and use at most this fraction of a worker's time. */
const UPDATES = { everyMs: 700, timeShare: 0.1 };

interface Options {
  /** If this is true, the search starts before any panel has asked for it. */
  isExpected?: boolean;
  isEncoding?: boolean;
}

export function useSurvey(setup: Setup, { isExpected = false, isEncoding = false }: Options = {}): Survey {
  const [wanting, setWanting] = useState(0);
  const [unfinished, setUnfinished] = useState<{ surveyed: Surveyed; ended: AbortSignal }>();
  const encoding = useSignal(isEncoding);
  useLayoutEffect(() => {
    encoding.value = isEncoding;
  }, [isEncoding]);
  const isWanted = wanting > 0 || isExpected;
  const job = useJob(
    async (context) => {
      if (!isWanted) return undefined;
      const opened = await openInSeparateWorker(context, setup);
      let nextUpdate = performance.now() + UPDATES.everyMs;
      const onGathered = async () => {
        if (encoding.peek() || performance.now() < nextUpdate) return;
        nextUpdate = Infinity;
        const took = await opened.engine.ask((api) => api.survey());
        nextUpdate = performance.now() + Math.max(UPDATES.everyMs, took / UPDATES.timeShare);
        setUnfinished({ surveyed: { ...opened, isFinished: false }, ended: context.signal });
      };
      await searchInParts(context, setup, opened, { isEncoding: encoding, onGathered });
      await opened.engine.ask((api) => api.survey());
      await opened.engine.ask((api) => api.endSearch());
      return { ...opened, isFinished: true };
    },
    [isWanted, ...sequenceInputs(setup)],
  );
  const want = useCallback(() => {
    setWanting((count) => count + 1);
    return () => setWanting((count) => count - 1);
  }, []);
  const soFar = job.status === "running" && !unfinished?.ended.aborted ? unfinished?.surveyed : undefined;
  return { job, latest: resultOf(job) ?? soFar, want };
}
