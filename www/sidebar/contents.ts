// What the whole of the current file holds, whatever part of it a view is working on.

import { signal } from "@preact/signals";
import { useLayoutEffect } from "preact/hooks";
import { useJob } from "../engine/job";
import type { Summary } from "../engine/types";
import { fetched } from "../state/remote";
import { EDITABLE_BYTES, type Source } from "../state/source";

export interface Contents {
  summary: Summary;
  /** The text, if it is short enough to edit. */
  text?: string;
}

/** Undefined while it is being read, and if it cannot be. */
export const contents = signal<Contents | undefined>(undefined);

/** Reads `source`, and keeps `contents` up to date with it. */
export function useContents(source: Source): Contents | undefined {
  const job = useJob(
    async ({ engine }) => {
      const [worker, file] = [engine(), await source.load()];
      const summary = await worker.ask((api) => api.open("sequence", file, {}));
      worker.release();
      const isShortExample = source.keys.example && file.size <= EDITABLE_BYTES;
      return { summary, text: isShortExample ? await file.text() : source.text };
    },
    [source, source.remote && fetched.value],
  );
  const found = job.status === "done" ? job.value : undefined;
  useLayoutEffect(() => {
    contents.value = found;
  }, [found]);
  return found;
}
