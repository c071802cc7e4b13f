// Finds the stretches of sequence that make up the selected part of the account.

import type { AccountRow, BestStretches } from "../engine/types";
import { useLatest } from "../ui/latest";
import type { Run } from "./run";

/** The table lists at most this many stretches. The plot and the export have them all. */
const MOST_LISTED = 1000;

/** The best stretches. The run's worker holds the complete list until another part is selected. */
export interface Stretches extends BestStretches {
  part: AccountRow;
}

export function useStretches({ engine, outcome }: Run, kind: string | undefined): Stretches | undefined {
  const part = outcome.account.find((row) => row.kind === kind);
  const find = async () =>
    part && { part, ...(await engine.ask((api) => api.findStretches(part.kind, MOST_LISTED))) };
  const found = useLatest(find, engine, [part]);
  return found?.part === part ? found : undefined;
}
