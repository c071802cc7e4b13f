// The panel that shows a model's score in the contest.

import { useJob } from "../../engine/job";
import { type Score, scoreOf } from "../../model/contest";
import { state } from "../../state/address";
import { enteredCode, typedCode } from "../../state/model-editor";
import { isAskedFor } from "../../state/models";
import { askToScore } from "../../state/scoring";
import { bits, count, decimal } from "../../ui/format";
import { JobStatus } from "../../ui/status";
import { Frame, Scrolling } from "../frame";
import type { Panel } from "../panel";
import type { ModelScene } from "./editor";

function Sum({ score: { entries, sourceBits, bases, bitsPerBase } }: { score: Score }) {
  const parts = entries.map(
    (entry) => `${entry.name} ${bits(entry.bits)} (${decimal(entry.bits / entry.bases, 4)})`,
  );
  return (
    <div class="result">
      <p class="ratio" data-testid="score">
        <b>{decimal(bitsPerBase, 4)}</b> <span>bits per base</span>
      </p>
      <p class="words">
        In bits: {parts.join(" + ")} + the model itself {count(sourceBits)}, over {count(bases)} bases.
      </p>
    </div>
  );
}

function Body({ scene: { code, run } }: { scene: ModelScene }) {
  const isEntered = enteredCode.value === code && isAskedFor(state.value);
  const job = useJob(async (context) => (isEntered ? scoreOf(context, code) : undefined), [code, isEntered]);
  const enter = () => {
    enteredCode.value = typedCode.value ?? code;
    askToScore([enteredCode.value]);
    run();
  };
  const withdraw = () => {
    enteredCode.value = undefined;
  };
  return (
    <Frame>
      <Scrolling label="The score">
        {!isEntered ? (
          <p class="toolbar">
            <button type="button" onClick={enter}>
              Score this model
            </button>
            <span class="muted">
              It runs on four examples, and its length is added. The lowest score wins.
            </span>
          </p>
        ) : job.status === "done" && job.value ? (
          <Sum score={job.value} />
        ) : (
          <JobStatus job={{ ...job, cancel: withdraw }} />
        )}
      </Scrolling>
    </Frame>
  );
}

export const contest: Panel<ModelScene> = {
  id: "contest",
  name: "Contest",
  reading:
    "The score is the bits per base on the Alu family, lambda, beta globin and the chloroplast. The zipped size of your code is added, so pasting a genome into it does not help.",
  room: (_, isNarrow) => ({ least: isNarrow ? 170 : 96, grow: 0.01 }),
  Body,
};
