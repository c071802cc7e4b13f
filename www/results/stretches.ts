// The stretches behind the chosen part of the account.

import { useLatest } from "../engine/latest";
import type { AccountRow, BestStretches } from "../engine/types";
import type { Run } from "./run";

/** The table lists this many. The plot and the export have them all. */
const MOST_LISTED = 1000;

/** While this is the answer, the run's worker holds these stretches. */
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
