// The Explore view shows one algorithm on one sequence, beside any pinned results.

import { useComputed } from "@preact/signals";
import { resultOf } from "../engine/job";
import { type Offer, offers } from "../panels/panel";
import { RUN_PANELS } from "../panels/run/catalog";
import { GROWING_PANELS } from "../panels/run/growing";
import { Readout } from "../panels/run/readout";
import { usualRunPanels } from "../panels/run/usual";
import { Comparing, useComparing } from "../results/differences";
import { useEarlySurvey } from "../results/early-survey";
import { SharedSurvey } from "../results/findings";
import { type Run, useExploredRun, usePinnedRuns } from "../results/run";
import { colourOfPin, useRunScene } from "../results/scene";
import { Stage } from "../stage";
import { state, update } from "../state/address";
import { arrival } from "../state/arrival";
import { isAskedFor, isCustomModel } from "../state/models";
import { isSameSetup } from "../state/pins";
import { lazy } from "../ui/lazy";
import { JobStatus } from "../ui/status";
import { isStale, Outcome, Summary } from "./frame";
import { PinnedResult, Result } from "./summary/result";
import { Unfinished } from "./summary/unfinished";

const AskToRun = lazy(async () => (await import("./summary/asking")).AskToRun);
const ModelStage = lazy(async () => (await import("./model")).ModelStage);

interface Props {
  run: Run;
  pinned?: Run[];
  /** These panels of another view come first, if there is room. */
  before?: Offer[];
  isStale: boolean;
}

export function RunStage({ run, pinned, before = [], isStale }: Props) {
  const scene = useRunScene(run, pinned);
  const usual = (isNarrow: boolean) => {
    const others = before.map(({ id }) => id);
    const ofRun = usualRunPanels(scene, isNarrow);
    return isNarrow ? ofRun.toSpliced(1, 0, ...others.toReversed()) : [...others, ...ofRun];
  };
  return (
    <Stage
      offers={[...before, ...offers(RUN_PANELS, scene)]}
      usual={usual}
      readout={<Readout scene={scene} />}
      isStale={isStale}
    />
  );
}

export function Explore() {
  const current = state.value;
  const others = current.pins?.filter((pin) => !isSameSetup(pin, current)) ?? [];
  const pins = others.filter(isAskedFor);
  const waiting = [...others, current].filter((setup) => !isAskedFor(setup));
  const job = useExploredRun(isAskedFor(current) ? current : undefined);
  const pinning = usePinnedRuns(pins);
  const run = job.value;
  const pinned = resultOf(pinning);
  const comparing = useComparing(current);
  const growingBases = useComputed(() => job.progress.value.growing?.bases).value;
  const isDna = useComputed(() => job.progress.value.growing?.plain_bits === 2).value;
  // The growing curve is not shown in a lesson, where it may reveal the answer, or beside a model's editor.
  const mayGrow = job.status === "running" && !arrival.value && !current.lesson && !isCustomModel(current);
  const isGrowing = mayGrow && growingBases !== undefined;
  const survey = useEarlySurvey(current, run, isGrowing && isDna ? growingBases : undefined);
  const unpinAll = (
    <button type="button" onClick={() => update({ pins: undefined })}>
      Unpin
    </button>
  );
  return (
    <Comparing.Provider value={comparing}>
      <Summary job={job}>
        <div class={pins.length > 0 ? "several" : undefined}>
          {pins.length > 0 && <JobStatus job={pinning} remedy={unpinAll} />}
          {pinned?.map((pinnedRun, index) => (
            <PinnedResult key={index} run={pinnedRun} colour={colourOfPin(index)} />
          ))}
          {waiting.length > 0 && <AskToRun models={waiting} />}
          {isGrowing && <Unfinished progress={job.progress} />}
          {isAskedFor(current) && (
            <Outcome job={job}>
              {run && <Result run={run} colour={pins.length > 0 ? "ink" : undefined} />}
            </Outcome>
          )}
        </div>
      </Summary>
      {isCustomModel(current) && <ModelStage {...{ job, pinned }} />}
      {isGrowing && (
        <Stage
          offers={offers(GROWING_PANELS, job.progress)}
          usual={GROWING_PANELS.map(({ id }) => id)}
          isFixed
        />
      )}
      {run && !isCustomModel(current) && !isGrowing && (
        <SharedSurvey.Provider value={survey}>
          <RunStage {...{ run, pinned }} isStale={isStale(job)} />
        </SharedSurvey.Provider>
      )}
    </Comparing.Provider>
  );
}
