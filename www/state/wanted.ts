// Works out what must be fetched. From an NCBI record, only the regions in use are requested.

import type { State } from "./link";
import { fetched, type Remote, type Slice, sliceOf } from "./remote";
import type { Source } from "./source";

export interface Wanted {
  source: Source;
  remote: Remote;
  slice?: Slice;
}

/** Returns each use of a sequence, with its region if it has one. */
const usesOf = (state: State): [Source | undefined, Slice?][] =>
  [state, ...(state.pins ?? [])].flatMap(({ source, reference, region, "ref-record": record }) => [
    [source, sliceOf(region)],
    [reference ?? (record === undefined ? undefined : source)],
  ]);

/** Returns the first sequence that has not been fetched, or of which too small a part has been fetched. */
export function unfetched(state: State): Wanted | undefined {
  const uses = usesOf(state);
  for (const [source] of uses) {
    const remote = source?.remote;
    if (!remote) continue;
    const sameAddress = uses.filter(([other]) => other?.remote?.address === remote.address);
    // A link's `sum` covers the whole record, so the whole record must be fetched to check it.
    const slices = sameAddress.flatMap(([other, slice]) =>
      slice && remote.accession && !other?.keys.sum ? [slice] : [],
    );
    const slice: Slice | undefined =
      slices.length === sameAddress.length
        ? [Math.min(...slices.flat()), Math.max(...slices.flat())]
        : undefined;
    const held = fetched.value.get(remote.address);
    const isEnough = !held?.slice || (slice && held.slice[0] <= slice[0] && slice[1] <= held.slice[1]);
    if (!held || !isEnough) return { source, remote, slice };
  }
  return undefined;
}
