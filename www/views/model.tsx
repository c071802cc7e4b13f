// Shows the editor for a custom model beside the panels of its run.

import { type Job, resultOf } from "../engine/job";
import { adviceOnError, adviceOnFixedWeights } from "../model/advice";
import { runCurrent } from "../model/drafts";
import { codeOf } from "../model/starters";
import { Frame } from "../panels/frame";
import { contest } from "../panels/model/contest";
import { editor, type ModelScene } from "../panels/model/editor";
import { SelectedWeights } from "../panels/model/weights";
import { type Offer, offers } from "../panels/panel";
import { RUN_PANELS } from "../panels/run/catalog";
import { Readout } from "../panels/run/readout";
import type { Run } from "../results/run";
import { useRunScene } from "../results/scene";
import { Stage } from "../stage";
import { state } from "../state/address";
import { isCustomModel } from "../state/models";

function usualPanels(): string[] {
  const { step, lift, mode } = state.value;
  if (step !== undefined) return ["dash", "interval", "model"];
  if (lift !== undefined || mode === "embed") return ["gain", "model"];
  return mode === "present" ? ["model", "gain"] : ["model", "gain", "contest"];
}

/** The curve goes beside the editor, except during lifting, in a presentation and in an embed. */
const besideEditor = (offer: Offer): Offer =>
  offer.id === "gain" && state.value.lift === undefined && !state.value.mode
    ? { ...offer, room: (isNarrow) => ({ ...offer.room(isNarrow), isHalf: true }) }
    : offer;

function WithResult({ modelPanels, run, pinned }: { modelPanels: Offer[]; run: Run; pinned?: Run[] }) {
  const scene = useRunScene(run, pinned);
  const all = [...modelPanels, ...offers(RUN_PANELS, scene).map(besideEditor)];
  return (
    <Stage
      offers={all}
      usual={usualPanels}
      readout={<Readout scene={scene} after={<SelectedWeights run={run} />} />}
    />
  );
}

/** These placeholders stand in for the panels while there is no run, so that the editor does not move. */
const WAITING: Offer[] = RUN_PANELS.map(({ id, name, reading }) => ({
  id,
  name,
  reading,
  room: () => ({ least: 150, grow: 3 }),
  body: (
    <Frame>
      <p class="muted">This appears once the model has run, and its stream has decoded.</p>
    </Frame>
  ),
}));

function adviceOn(code: string, job: Job<Run | undefined>): string | undefined {
  if (job.error) return adviceOnError(code, job.error);
  return resultOf(job)?.played?.hasFixedWeights ? adviceOnFixedWeights(code) : undefined;
}

export function ModelStage({ job, pinned }: { job: Job<Run | undefined>; pinned?: Run[] }) {
  const run = () => {
    if (job.status === "failed" || job.status === "cancelled") job.retry();
    runCurrent();
  };
  const code = codeOf(state.value.params);
  const scene: ModelScene = { code, error: job.error, advice: adviceOn(code, job), run };
  const modelPanels = offers([editor, contest], scene);
  if (job.status === "done" && job.value && isCustomModel(job.value.setup))
    return <WithResult {...{ modelPanels, pinned }} run={job.value} />;
  return <Stage offers={[...modelPanels, ...WAITING.map(besideEditor)]} usual={usualPanels} />;
}
