// The search for what is in a sequence, which several panels share, and the place that they point out.

import { signal, useSignal } from "@preact/signals";
import { createContext } from "preact";
import { useCallback, useLayoutEffect, useState } from "preact/hooks";
import { type Context, type Job, resultOf, useJob } from "../engine/job";
import type { Setup } from "../state/link";
import { type Opened, openSequence, sequenceInputs } from "../state/open";
import type { Mark } from "./axis";
import { searchInParts } from "./parted-search";

/** A search's hit or a finding, for every plot to mark in place of the selected phrase. */
export const spotlight = signal<Mark[] | undefined>(undefined);

/** Opens the sequence in a worker of its own, so that a long search does not hold up the run's plots. */
export const openAside = ({ engine }: Context, setup: Setup) => openSequence(engine(), setup);

/** The worker that holds the findings. */
export interface Surveyed extends Opened {
  /** The search has ended, and so they cover the whole sequence. */
  isFinished: boolean;
}

export interface Survey {
  job: Job<Surveyed | undefined>;
  /** The finished findings, or those so far. */
  latest?: Surveyed;
  /** The search is made, and kept, for as long as any panel wants it. Gives the way to stop wanting. */
  want(): () => void;
}

/** The survey of a view that starts it before its run has ended. */
export const SharedSurvey = createContext<Survey | undefined>(undefined);

/** Unfinished findings are grouped no more often than this, and take at most this share of a worker's time. */
const UPDATES = { everyMs: 700, timeShare: 0.1 };

interface Options {
  /** The search is made although no panel has asked for it yet. */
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
      const opened = await openAside(context, setup);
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
