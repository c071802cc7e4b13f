// A summary of a whole file, even when the view shows only a part of it.

import { useJob } from "../engine/job";
import type { Summary } from "../engine/types";
import { openIn } from "../state/open";
import { fetched } from "../state/remote";
import { EDITABLE_BYTES, type Source } from "../state/source";

export interface Contents {
  summary: Summary;
  /** This is the text of the file, if it is short enough to edit. */
  text?: string;
}

const known = new WeakMap<Source, Contents>();

/** Returns `undefined` while the file is being read, and if it cannot be read. */
export function useContents(source: Source): Contents | undefined {
  useJob(
    async ({ engine }) => {
      if (known.has(source)) return;
      const file = await source.load();
      const worker = engine();
      const summary = await openIn(worker, "sequence", file);
      worker.release();
      const isShortExample = source.keys.example && file.size <= EDITABLE_BYTES;
      known.set(source, { summary, text: isShortExample ? await file.text() : source.text });
    },
    [source, source.remote && fetched.value],
  );
  return known.get(source);
}
