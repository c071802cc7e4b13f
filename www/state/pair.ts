// Handles a pair of sequences, of which one is the reference for the other.

import type { Context } from "../engine/context";
import type { Summary } from "../engine/types";
import { state } from "./address";
import { assign, inspect, type Taken } from "./annotations";
import { bring } from "./arrival";
import { chooseSource, NO_REFERENCE, updateAndChoose } from "./choosing";
import { join } from "./joining";
import type { Setup, State } from "./link";
import { NO_FOCUS, NO_WORDS } from "./settings";
import type { Source } from "./source";

/** An annotated sequence is the better reference. If both or neither are annotated, the higher N50 wins. */
function isBetterReference(one: Summary, other: Summary): boolean {
  const isAnnotated = one.features > 0;
  return isAnnotated === other.features > 0 ? one.n50 > other.n50 : isAnnotated;
}

/** This matches names such as `htt_ref.fa` and `WT.gb`. */
const isNamedAsReference = ({ name }: Source) =>
  /(^|[^a-z])(ref|reference|wt|wild.?type)([^a-z]|$)/i.test(name);

/** Makes two files a sequence and its reference. Returns `undefined` if either one is a protein. */
export async function pairOf(
  context: Context,
  sources: [Source, Source],
  annotations: Source[],
): Promise<Taken | undefined> {
  const [first, second] = await Promise.all([
    inspect(context, sources[0], annotations),
    inspect(context, sources[1], annotations),
  ]);
  if (first.summary.alphabet !== "dna" || second.summary.alphabet !== "dna") return undefined;
  const named = [first, second].filter(({ source }) => isNamedAsReference(source));
  const better = isBetterReference(first.summary, second.summary) ? first : second;
  const isOneAnnotated = first.summary.features > 0 !== second.summary.features > 0;
  const reference = (!isOneAnnotated && named.length === 1 && named[0]) || better;
  const sequence = reference === first ? second : first;
  return {
    show: () => chooseSource(sequence.source, { reference: reference.source }, { view: "explore" }),
    assignment: assign(annotations, sequence.matching, reference.matching),
  };
}

/** A reference is a whole file or record, so a region or a shuffle cannot become one. */
export const canBeReference = ({ region, shuffle }: Setup) => region === undefined && shuffle === undefined;

function swapped(setup: Setup): Partial<State> {
  return {
    source: setup.reference ?? setup.source,
    record: setup["ref-record"],
    annotations: setup.referenceAnnotations,
    reference: setup.reference && setup.source,
    "ref-record": setup.record,
    referenceAnnotations: setup.annotations,
  };
}

export const swapPair = () => updateAndChoose({ ...swapped(state.value), ...NO_FOCUS, ...NO_WORDS });

/**
 * Compares the open sequence, which `summary` describes, with another. Either one may become the reference.
 */
export async function pairWithOpen(
  context: Context,
  summary: Summary,
  source: Source,
  itsAnnotations: Source[],
): Promise<() => void> {
  const other = await inspect(context, source, itsAnnotations);
  if (other.summary.alphabet !== "dna")
    throw new Error(`${source.name}: This is a protein, and only DNA can be compared with DNA.`);
  return () => {
    const { source: open, record, region, shuffle, annotations } = state.value;
    const referenceAnnotations = itsAnnotations.length > 0 ? itsAnnotations : undefined;
    const pair = {
      record,
      region,
      shuffle,
      annotations,
      ...NO_REFERENCE,
      reference: source,
      referenceAnnotations,
    };
    const setup = { ...state.value, ...pair };
    const isSwapped = canBeReference(setup) && isBetterReference(summary, other.summary);
    chooseSource(open, isSwapped ? swapped(setup) : pair, { view: "explore" });
  };
}

export function joinPair(): void {
  const { source, reference } = state.value;
  if (!reference) return;
  bring("source", async (context) => {
    const joined = await join(context, [source, reference]);
    const annotations = [state.value.annotations, state.value.referenceAnnotations].flatMap(
      (files) => files ?? [],
    );
    const kept = annotations.length > 0 ? [...new Set(annotations)] : undefined;
    return () => chooseSource(joined.source, { ...NO_REFERENCE, annotations: kept, by: "file" });
  });
}
