// All that the panels of a run show, and what is selected in it.

import { useContext, useMemo, useState } from "preact/hooks";
import { useLatest } from "../engine/latest";
import type { Detail, LiftStep, Site } from "../engine/types";
import { state, update } from "../state/address";
import { isCovered } from "../state/covers";
import { distinctName, setupName } from "../state/names";
import type { Axis, Mark } from "./axis";
import { SharedSurvey, type Survey, spotlight, useSurvey } from "./findings";
import { type Listing, useChosenSite, useListing } from "./listing";
import { marksOf, usePhrase } from "./pointing";
import type { Run } from "./run";
import { type Stepping, useStepping } from "./stepping";
import { type Stretches, useStretches } from "./stretches";

/** A run among those that stand side by side. */
export interface Contender extends Run {
  name: string;
  colour: string;
}

export interface RunScene {
  run: Run;
  /** The pinned runs, and last the current one. */
  all: Contender[];
  axis: Axis;
  /** The base that is selected, or at which the encoder stands, and its phrase. */
  focus?: number;
  selected?: Detail;
  /** The base under the pointer, which for the moment takes the selection's place. */
  pointed?: { base: number; run: Contender | undefined };
  point(base: number | undefined, run?: Contender): void;
  select(base: number): void;
  stepping?: Stepping;
  lifting?: LiftStep;
  survey: Survey;
  /** The findings, once a panel has asked for them, and the chosen one's place. */
  listing?: Listing;
  site?: Site;
  stretches?: Stretches;
}

export const colourOfPin = (index: number) => `series-${[1, 0, 2][index]}`;

export function useRunScene(run: Run, pinned: Run[] | undefined): RunScene {
  const { sel, step, lift } = state.value;
  const { engine } = run;
  const all = useMemo(() => {
    const runs = [...(pinned ?? []), run];
    const setups = runs.map(({ setup }) => setup);
    return runs.map((own, index) => ({
      ...own,
      name: distinctName(own.setup, setups),
      colour: own === run ? "ink" : colourOfPin(index),
    }));
  }, [run, pinned]);
  const [pointed, setPointed] = useState<RunScene["pointed"]>();
  const point: RunScene["point"] = (base, own) =>
    setPointed(base === undefined ? undefined : { base, run: own });
  const select = (base: number) => {
    spotlight.value = undefined;
    update({ [step ? "step" : "sel"]: String(base + 1) }, "select");
  };
  const ownSurvey = useSurvey(run.setup);
  const survey = useContext(SharedSurvey) ?? ownSurvey;
  const listing = useListing(survey.latest, run);
  const site = useChosenSite(listing, run);
  const stretches = useStretches(run, state.value.part);
  const focus = (step ?? sel) === undefined ? undefined : Number(step ?? sel) - 1;
  const [selected, hovered] = [usePhrase(engine, focus), usePhrase(engine, pointed?.base)];
  const stepping = useStepping(run, step ? focus : undefined);
  const lifting = useLatest(
    () => (lift === undefined ? undefined : engine.ask((api) => api.liftTo(Number(lift)))),
    engine,
    [lift],
  );
  // While a place is asked for, a click marks only itself: its phrase would give the place away.
  const clicked: Mark[] =
    focus === undefined ? [] : [{ span: { start: focus, end: focus + 1 }, role: "phrase" }];
  const axis: Axis = {
    opened: all.reduce<Run>(
      (longest, own) => (own.summary.bases > longest.summary.bases ? own : longest),
      run,
    ),
    caption: all.map(({ setup }) => setupName(setup)).join("; "),
    marks: lifting
      ? [{ span: { start: lifting.position, end: lifting.position }, role: "phrase" }]
      : isCovered("place")
        ? clicked
        : (spotlight.value ?? marksOf(hovered ?? selected)),
    onHover: point,
    onPick: lifting ? (base) => update({ lift: String(base + 1) }) : select,
  };
  return {
    run,
    all,
    axis,
    focus,
    selected,
    pointed,
    point,
    select,
    stepping,
    lifting,
    survey,
    listing,
    site,
    stretches,
  };
}
