import { useLatest } from "../engine/latest";
import type { Choice, Outcome, Span } from "../engine/types";
import type { Opened } from "../state/open";

/** A run on some bases of an opened sequence, in the same worker. */
export interface Part<Extra> extends Opened {
  outcome: Outcome;
  extra: Extra;
}

interface Wanted<Extra> {
  choice: Choice;
  bases: Span;
  /** The part does not leave the record of this base. */
  within: number;
  extra: Extra;
}

export function usePart<Extra>(
  opened: Opened,
  wanted: () => Promise<Wanted<Extra>>,
  inputs: unknown[],
): Part<Extra> | undefined {
  const { engine } = opened;
  const run = async () => {
    const { choice, bases, within, extra } = await wanted();
    return { ...opened, extra, ...(await engine.ask((api) => api.runPart(choice, bases, within))) };
  };
  const part = useLatest(run, engine, inputs);
  return part?.engine === engine ? part : undefined;
}
