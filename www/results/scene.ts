// Everything that the panels of a run show, and the current selection.

import { useContext, useMemo, useState } from "preact/hooks";
import type { Detail, LiftStep, Site } from "../engine/types";
import { state, update } from "../state/address";
import { isCovered } from "../state/covers";
import { type Mark, spotlight } from "../state/marks";
import { distinctName, setupName } from "../state/names";
import { useLatest } from "../ui/latest";
import type { Axis } from "./axis";
import { SharedSurvey, type Survey, useSurvey } from "./findings";
import { type Listing, useChosenSite, useListing } from "./listing";
import { marksOf, usePhrase } from "./pointing";
import type { Run } from "./run";
import { type Stepping, useStepping } from "./stepping";
import { type Stretches, useStretches } from "./stretches";

/** One of the runs that are shown side by side. */
export interface Contender extends Run {
  name: string;
  colour: string;
}

export interface RunScene {
  run: Run;
  /** These are the pinned runs, followed by the current run. */
  all: Contender[];
  axis: Axis;
  /** `focus` is the selected base, or the encoder's position. `selected` is the phrase at that base. */
  focus?: number;
  selected?: Detail;
  /** This is the base under the pointer. It is shown instead of the selection while the pointer is there. */
  pointed?: { base: number; run: Contender | undefined };
  point(base: number | undefined, run?: Contender): void;
  select(base: number): void;
  stepping?: Stepping;
  lifting?: LiftStep;
  survey: Survey;
  /** `listing` has the findings once a panel has asked for them. `site` is the place of the selected one. */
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
    return runs.map((contender, index) => ({
      ...contender,
      name: distinctName(contender.setup, setups),
      colour: contender === run ? "ink" : colourOfPin(index),
    }));
  }, [run, pinned]);
  const [pointed, setPointed] = useState<RunScene["pointed"]>();
  const point: RunScene["point"] = (base, contender) =>
    setPointed(base === undefined ? undefined : { base, run: contender });
  const select = (base: number) => {
    spotlight.value = undefined;
    update({ [step ? "step" : "sel"]: String(base + 1) }, "select");
  };
  const localSurvey = useSurvey(run.setup);
  const survey = useContext(SharedSurvey) ?? localSurvey;
  const listing = useListing(survey.latest, run);
  const site = useChosenSite(listing, run);
  const stretches = useStretches(run, state.value.part);
  const focus = (step ?? sel) === undefined ? undefined : Number(step ?? sel) - 1;
  const selected = usePhrase(engine, focus);
  const hovered = usePhrase(engine, pointed?.base);
  const stepping = useStepping(run, step ? focus : undefined);
  const lifting = useLatest(
    () => (lift === undefined ? undefined : engine.ask((api) => api.liftTo(Number(lift)))),
    engine,
    [lift],
  );
  // While a question asks for a place, a click marks only one base, because its phrase would reveal the
  // answer.
  const clicked: Mark[] =
    focus === undefined ? [] : [{ span: { start: focus, end: focus + 1 }, role: "phrase" }];
  const axis: Axis = {
    opened: all.reduce<Run>(
      (longest, contender) => (contender.summary.bases > longest.summary.bases ? contender : longest),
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
