// Finds the differences between a sequence and its reference. The summary and the panels share one search.

import { createContext } from "preact";
import type { Engine } from "../engine/client";
import { type Job, useJob } from "../engine/job";
import type { DifferenceSummary, FoundDifference } from "../engine/types";
import { state } from "../state/address";
import type { Setup } from "../state/link";
import { referenceName, sequenceName } from "../state/names";
import { openBoth, pairInputs, referenceSource } from "../state/open";

export interface Compared {
  engine: Engine;
  list: FoundDifference[];
  figures: DifferenceSummary;
  sentence: string;
  rowsOutsideVcf: number;
  /** These are the names of the sequence and of the reference. */
  names: [sequence: string, reference: string];
}

export const Comparing = createContext<Job<Compared | undefined> | undefined>(undefined);

/** Returns the two names. Two records of the same file are called by their record names. */
function namesOf(setup: Setup, recordNames: (string | undefined)[]): Compared["names"] {
  const [name, nameOfReference] = setup.reference
    ? []
    : recordNames.map((record) => (record === "sequence" ? undefined : record));
  return [name ?? sequenceName(setup), nameOfReference ?? referenceName(setup) ?? "the reference"];
}

/** The result is `undefined` unless the setup has a reference. */
export function useComparing(setup: Setup | undefined): Job<Compared | undefined> {
  return useJob(
    async (context) => {
      if (!setup || !referenceSource(setup)) return undefined;
      const { engine, summary, reference } = await openBoth(context.engine(), setup);
      const onlyRecords = [summary, reference].map((file) =>
        file?.record_count === 1 ? file.records[0]?.name : undefined,
      );
      const names = namesOf(setup, onlyRecords);
      return { engine, names, ...(await engine.ask((api) => api.findDifferences(...names))) };
    },
    setup && referenceSource(setup) ? pairInputs(setup) : [],
  );
}

/** Returns the index of the difference that is selected in the link. */
export const chosenDifference = () => (state.value.change ? Number(state.value.change) - 1 : undefined);
