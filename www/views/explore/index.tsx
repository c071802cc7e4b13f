// One algorithm on one sequence: its sizes, its plots and its encoding, linked to each other.

import { useLatest } from "../../engine/latest";
import { ArcsTrack, MapTrack } from "../../plots/copies";
import { GainTrack } from "../../plots/gain";
import { PhrasesTrack } from "../../plots/phrases";
import { ProfileTrack, StatesTrack } from "../../plots/profile";
import { type Mark, Tracks, zoomAround } from "../../plots/tracks";
import { state, update } from "../../state/address";
import type { State } from "../../state/link";
import { JobView } from "../frame";
import { Encoding, usePointing } from "./encoding";
import { Headline } from "./headline";
import { LiftSteps } from "./lifting";
import { type Run, useRun } from "./run";
import { Steps } from "./steps";

const SHORT_BASES = 200;

function Result({ run }: { run: Run }) {
  const { engine, outcome, reference } = run;
  const { sel, step, lift, zoom } = state.value;
  const length = outcome.report.bases;
  const focus = (step ?? sel) === undefined ? undefined : Number(step ?? sel) - 1;
  const pointing = usePointing(engine, focus, (base) =>
    update({ [step ? "step" : "sel"]: String(base + 1) }, "select"),
  );
  const { selected, onHover, onPick } = pointing;
  const lifting = useLatest(
    () => (lift === undefined ? undefined : engine.ask((api) => api.liftTo(Number(lift)))),
    engine,
    [lift],
  );
  const marks: Mark[] = lifting
    ? [{ span: { start: lifting.position, end: lifting.position }, role: "phrase" }]
    : pointing.marks;
  const hasCopies = outcome.kinds.some(
    ([kind, bases]) => (kind === "copy" || kind === "reverse") && bases > 0,
  );

  const encoding = (
    <Encoding
      key="encoding"
      title="Dash notation"
      from={lifting?.position ?? (zoom ? Number.parseInt(zoom, 10) - 1 : undefined)}
      cursor={step ? focus : undefined}
      {...{ engine, outcome, pointing }}
      tools={
        <>
          {selected && (
            <button type="button" onClick={() => update({ zoom: zoomAround(selected.bases, length) })}>
              Zoom to selection
            </button>
          )}
          {!step && (
            <button
              type="button"
              class="primary"
              onClick={() => update({ step: sel ?? "1", lift: undefined })}
            >
              Step through the encoder
            </button>
          )}
        </>
      }
    >
      {step && <Steps run={run} base={focus ?? 0} />}
    </Encoding>
  );
  const plots = (
    <Tracks
      key="plots"
      title="Along the sequence"
      opened={run}
      {...{ marks, onHover }}
      onPick={lifting ? (base) => update({ lift: String(base + 1) }) : onPick}
      tools={
        !lifting && (
          <button type="button" onClick={() => update({ lift: "0", step: undefined })}>
            Step through the lifting
          </button>
        )
      }
      below={lifting && <LiftSteps step={lifting} />}
    >
      {reference && !lifting && <MapTrack engine={engine} length={reference.bases} />}
      <GainTrack engine={engine} lift={lifting} />
      {!lifting && (
        <>
          <ProfileTrack {...{ engine, length }} plainBits={outcome.report.plain_bits} />
          {outcome.tracks.map(([title, states], index) => (
            <StatesTrack key={title} {...{ engine, index, title, states }} />
          ))}
          {hasCopies && !reference && <ArcsTrack engine={engine} />}
          <PhrasesTrack {...{ engine, outcome }} />
        </>
      )}
    </Tracks>
  );
  // While stepping, or when it all fits in a few lines, the text is what a class has to see.
  return step || (length <= SHORT_BASES && !lifting) ? [encoding, plots] : [plots, encoding];
}

export function Explore({ of }: { of: State }) {
  return (
    <JobView job={useRun(of)} headline={(run) => <Headline run={run} />}>
      {(run) => <Result run={run} />}
    </JobView>
  );
}
