// The state of the Tandem view: all repeats, those that pass the filter, and the selected one.

import { useMemo } from "preact/hooks";
import type { Context } from "../engine/context";
import { useJob } from "../engine/job";
import type { FoundRepeat, Stack } from "../engine/types";
import { state, update } from "../state/address";
import type { State } from "../state/link";
import { sequenceName } from "../state/names";
import { type Opened, openSequence, sequenceInputs } from "../state/open";
import { numberIn } from "../state/settings";
import type { Axis } from "./axis";
import { type Part, usePart } from "./part";
import { searchInParts } from "./parted-search";

export interface Found extends Opened {
  rows: Row[];
  motif?: string;
  longestPeriod: number;
  threshold?: number;
}

export interface Row extends FoundRepeat {
  index: number;
}

export interface TandemScene {
  found: Found;
  axis: Axis;
  shown: Row[];
  selected?: Row;
  select(row: Row): void;
  closeUp?: Part<{ stack: Stack; row: Row }>;
}

/** The close-up has at least this many bases on each side, to show the curve falling outside the repeat. */
const LEAST_FLANK = 120;
const MOST_FLANK = 2000;

export async function findTandems(context: Context, setup: State): Promise<Found> {
  const motif = setup.repeat;
  const given = numberIn(setup.threshold, "threshold");
  const opened = await openSequence(context.engine(), setup);
  const { engine } = opened;
  if (!motif) await searchInParts(context, setup, opened, { isTandemOnly: true, threshold: given });
  const { repeats, defaultThreshold, longestPeriod } = await engine.ask((api) =>
    motif ? api.findTandems(motif, given) : api.gatheredTandems(),
  );
  return {
    ...opened,
    motif,
    longestPeriod,
    rows: repeats.map((repeat, index) => ({ ...repeat, index })),
    threshold: given ?? (motif ? undefined : defaultThreshold),
  };
}

export const useTandems = (current: State) =>
  useJob(
    (context) => findTandems(context, current),
    [...sequenceInputs(current), current.repeat, current.threshold],
  );

/**
 * Returns whether a row matches every word of the filter. A word is a comparison such as `period>10`, a motif
 * in any rotation, or part of a record's name.
 */
function matches(row: Row, filter: string): boolean {
  const { motif, record } = row.repeat;
  return filter.split(/\s+/).every((word) => {
    const [, key, sign, number] = /^([a-z_]+)([<>=])([\d.]+)$/.exec(word) ?? [];
    const value = Object.entries(row.repeat).find(([name]) => name === key)?.[1];
    if (typeof value === "number") return Math.sign(value - Number(number)) === "<=>".indexOf(sign ?? "") - 1;
    if (/^[ACGT]+$/i.test(word))
      return word.length === motif.length && (motif + motif).includes(word.toUpperCase());
    return record.toLowerCase().includes(word.toLowerCase());
  });
}

export function useTandemScene(found: Found): TandemScene {
  const { engine, rows } = found;
  const { filter = "", row } = state.value;
  const shown = useMemo(() => rows.filter((candidate) => matches(candidate, filter)), [rows, filter]);
  const best = useMemo(
    () =>
      shown.reduce<Row | undefined>(
        (top, next) => (top && top.repeat.gain >= next.repeat.gain ? top : next),
        undefined,
      ),
    [shown],
  );
  const selected = rows[Number(row) - 1] ?? best;
  const select = (chosen: Row) => update({ row: String(chosen.index + 1), "detail-zoom": undefined });
  const nearest = (base: number) => {
    const distance = ({ bases }: Row) => Math.max(bases.start - base, base - bases.end);
    return rows.reduce((near, next) => (distance(next) < distance(near) ? next : near));
  };
  const closeUp = usePart(found, async () => {
    if (!selected) return undefined;
    const { stack, choice } = await engine.ask((api) => api.tandem(selected.index));
    const { start, end } = selected.bases;
    const flank = Math.min(MOST_FLANK, Math.max(LEAST_FLANK, end - start));
    const bases = { start: Math.max(0, start - flank), end: end + flank };
    return { choice, bases, within: start, extra: { stack, row: selected } };
  }, [selected]);
  const axis: Axis = {
    opened: found,
    caption: sequenceName(state.value),
    marks: selected && [{ span: selected.bases, role: "phrase" }],
    onPick: (base) => rows.length > 0 && select(nearest(base)),
  };
  return { found, axis, shown, selected, select, closeUp };
}
