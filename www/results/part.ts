import type { Choice, Span } from "../engine/types";
import type { Opened } from "../state/open";
import { useLatest } from "../ui/latest";
import type { Coded } from "./run";

/** A run on a part of an opened sequence, in the same worker. */
export interface Part<Extra> extends Coded {
  extra: Extra;
}

interface Wanted<Extra> {
  choice: Choice;
  bases: Span;
  /** The part is clipped to the record that contains this base. */
  within: number;
  extra: Extra;
}

export function usePart<Extra>(
  opened: Opened,
  wanted: () => Promise<Wanted<Extra> | undefined>,
  inputs: unknown[],
): Part<Extra> | undefined {
  const { engine } = opened;
  const run = async () => {
    const asked = await wanted();
    if (!asked) return undefined;
    const { choice, bases, within, extra } = asked;
    return { ...opened, extra, ...(await engine.ask((api) => api.runPart(choice, bases, within))) };
  };
  const part = useLatest(run, engine, inputs);
  return part?.engine === engine ? part : undefined;
}
