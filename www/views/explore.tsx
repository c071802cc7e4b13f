// One algorithm on one sequence, beside whatever is pinned.

import { resultOf } from "../engine/job";
import { type Offer, offers } from "../panels/panel";
import { RUN_PANELS } from "../panels/run/catalog";
import { Readout } from "../panels/run/readout";
import { usualRunPanels } from "../panels/run/usual";
import { Comparing, useComparing } from "../results/differences";
import { type Run, useExploredRun, usePinnedRuns } from "../results/run";
import { colourOfPin, useRunScene } from "../results/scene";
import { Stage } from "../stage";
import { state, update } from "../state/address";
import { isAskedFor, isOwn } from "../state/models";
import { isSameSetup } from "../state/pins";
import { lazy } from "../ui/lazy";
import { JobStatus } from "../ui/status";
import { isStale, Outcome, Summary } from "./frame";
import { PinnedResult, Result } from "./summary/result";

const AskToRun = lazy(async () => (await import("./summary/asking")).AskToRun);
const ModelStage = lazy(async () => (await import("./model")).ModelStage);

interface Props {
  run: Run;
  pinned?: Run[];
  /** Another view's panels, which come first where there is room. */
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
  const [pins, waiting] = [others.filter(isAskedFor), [...others, current].filter((own) => !isAskedFor(own))];
  const [job, pinning] = [useExploredRun(isAskedFor(current) ? current : undefined), usePinnedRuns(pins)];
  const [run, pinned] = [job.value, resultOf(pinning)];
  const comparing = useComparing(current);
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
          {pinned?.map((own, index) => (
            <PinnedResult key={index} run={own} colour={colourOfPin(index)} />
          ))}
          {waiting.length > 0 && <AskToRun models={waiting} />}
          {isAskedFor(current) && (
            <Outcome job={job}>
              {run && <Result run={run} colour={pins.length > 0 ? "ink" : undefined} />}
            </Outcome>
          )}
        </div>
      </Summary>
      {isOwn(current) ? (
        <ModelStage {...{ job, pinned }} />
      ) : (
        run && <RunStage {...{ run, pinned }} isStale={isStale(job)} />
      )}
    </Comparing.Provider>
  );
}
