// The state of the Windows view: the score of each window under each codec, and the selected window.

import type { Engine } from "../engine/client";
import { useJob } from "../engine/job";
import type { ScoredWindow } from "../engine/types";
import { algorithmsOf } from "../engine/wasm/bitsperbase";
import { state, update } from "../state/address";
import { isCovered } from "../state/covers";
import type { State } from "../state/link";
import { setupName } from "../state/names";
import { choiceOf, type Opened, openSequence, sequenceInputs } from "../state/open";
import { numberIn } from "../state/settings";
import { useLatest } from "../ui/latest";
import type { Axis } from "./axis";
import { type Part, usePart } from "./part";

export interface Scanned extends Opened {
  significant: ScoredWindow[];
  count: number;
  threshold: number;
}

export const codecs = () => algorithmsOf("windows");
export const codecOf = ({ algo }: State) => Math.max(0, codecs().indexOf(algo));
export const chosenCodec = () => codecOf(state.value);

export interface WindowScene {
  scanned: Scanned;
  axis: Axis;
  segments: ScoredWindow[];
  closeUp?: Part<ScoredWindow>;
}

export const middleOf = ({ bases }: ScoredWindow) => Math.floor((bases.start + bases.end) / 2);

export const savingOf = (window?: ScoredWindow, codec = chosenCodec()) => window?.savings[codec] ?? -Infinity;

export const bestOf = ({ significant }: Scanned, codec = chosenCodec()) =>
  significant.reduce<ScoredWindow | undefined>(
    (top, next) => (savingOf(next, codec) > savingOf(top, codec) ? next : top),
    undefined,
  );

export async function scan(engine: Engine, setup: State): Promise<Scanned> {
  const step = numberIn(setup.stride, "step", { whole: true });
  const threshold = numberIn(setup.threshold, "threshold");
  const opened = await openSequence(engine, setup);
  return { ...opened, ...(await engine.ask((api) => api.scanWindows(choiceOf(setup), step, threshold))) };
}

export const useScans = (current: State) =>
  useJob(
    ({ engine }) => scan(engine(), current),
    [...sequenceInputs(current), JSON.stringify(current.params), current.stride, current.threshold],
  );

export function useWindowScene(scanned: Scanned): WindowScene {
  const { engine } = scanned;
  const { sel, algo } = state.value;
  const codec = chosenCodec();
  const best = bestOf(scanned);
  const base = sel === undefined ? (best && !isCovered("finding") ? middleOf(best) : 0) : Number(sel) - 1;
  const closeUp = usePart(scanned, async () => {
    const window = await engine.ask((api) => api.nearestWindow(base));
    return { choice: choiceOf(state.value), bases: window.bases, within: window.bases.start, extra: window };
  }, [base, algo]);
  const segments = useLatest(() => engine.ask((api) => api.segments(codec)), engine, [codec]) ?? [];
  const axis: Axis = {
    opened: scanned,
    caption: setupName(state.value),
    marks: closeUp && (sel || !isCovered("finding")) ? [{ span: closeUp.extra.bases, role: "phrase" }] : [],
    onPick: (picked) => update({ sel: String(picked + 1) }),
  };
  return { scanned, axis, segments, closeUp };
}
