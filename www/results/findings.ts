// The search for what is in a sequence, which several panels share, and the place that they point out.

import { signal } from "@preact/signals";
import { useCallback, useState } from "preact/hooks";
import { type Context, type Job, useJob } from "../engine/job";
import type { Setup } from "../state/link";
import { type Opened, openSequence, sequenceInputs } from "../state/open";
import type { Mark } from "./axis";

/** A search's hit or a finding, for every plot to mark in place of the selected phrase. */
export const spotlight = signal<Mark[] | undefined>(undefined);

/** Opens the sequence in a worker of its own, so that a long search does not hold up the run's plots. */
export const openAside = ({ engine }: Context, setup: Setup) => openSequence(engine(), setup);

export interface Survey {
  job: Job<Opened | undefined>;
  /** The search is made, and kept, for as long as any panel wants it. Gives the way to stop wanting. */
  want(): () => void;
}

export function useSurvey(setup: Setup): Survey {
  const [wanting, setWanting] = useState(0);
  const job = useJob(
    async (context) => {
      if (wanting === 0) return undefined;
      const opened = await openAside(context, setup);
      await opened.engine.ask((api) => api.survey());
      return opened;
    },
    [wanting > 0, ...sequenceInputs(setup)],
  );
  const want = useCallback(() => {
    setWanting((count) => count + 1);
    return () => setWanting((count) => count - 1);
  }, []);
  return { job, want };
}
