// The body of the panel: the count, the caption, the figure and the controls.

import { useRef } from "preact/hooks";
import { useJob } from "../../engine/job";
import type { LetterStory } from "../../engine/types";
import type { RunScene } from "../../results/scene";
import { MOST_LETTERS, openLettersDemo } from "../../state/letters";
import { openBoth } from "../../state/open";
import { count } from "../../ui/format";
import { Item } from "../../ui/menu";
import { JobStatus } from "../../ui/status";
import { Frame, useSlot } from "../frame";
import { captionOf } from "./captions";
import { Controls } from "./controls";
import { Count } from "./count";
import { Editor, useTypedLetters } from "./editor";
import { Figure } from "./figure";
import { momentOf } from "./moment";
import { usePlayback } from "./playback";
import "./letters.css";

function TooLong({ bases }: { bases: number }) {
  return (
    <div class="stack letters-too-long">
      <p>
        This panel shows every bit, so it takes at most {MOST_LETTERS} letters, and this sequence has{" "}
        {count(bases)}. Choose a short region of it, or open the example. Your browser’s Back button returns
        here.
      </p>
      <button type="button" class="primary" onClick={openLettersDemo}>
        Open a short example
      </button>
    </div>
  );
}

function Animation({ story, scene, isStale }: { story: LetterStory; scene: RunScene; isStale: boolean }) {
  const { isSubject } = useSlot();
  const playback = usePlayback(story, isSubject);
  const draft = useTypedLetters();
  const field = useRef<HTMLInputElement>(null);
  const moment = momentOf(story, playback.index, playback.progress);
  const selectLetter = (index: number) => {
    field.current?.focus();
    field.current?.setSelectionRange(index, index + 1);
  };
  return (
    <div class={`letters-panel ${isStale || draft.problem ? "outdated" : ""}`}>
      <div class="letters-top">
        <Count moment={moment} />
        {draft.problem ? (
          <p key="problem" class="letters-caption failed" role="alert">
            {draft.problem}
          </p>
        ) : (
          <p class="letters-caption" aria-live="polite" data-testid="letters-caption">
            {captionOf(story, playback.index)}
          </p>
        )}
      </div>
      <Figure moment={moment} onPickLetter={selectLetter} />
      <Controls playback={playback} takesKeys={isSubject && !scene.stepping && !scene.lifting}>
        <Editor
          {...{ draft, field }}
          copyable={scene.run.summary.alphabet === "dna" ? story.letters : undefined}
          onFocus={playback.pause}
          onDone={playback.replay}
        />
      </Controls>
    </div>
  );
}

export function Letters({ scene }: { scene: RunScene }) {
  const { run } = scene;
  const isShort = run.summary.bases <= MOST_LETTERS;
  // The run does not record its fields, so the encoder is run again.
  const job = useJob(
    async ({ engine }) => {
      if (!isShort) return undefined;
      const opened = await openBoth(engine(), run.setup);
      const story = await opened.engine.ask((api) => api.letterStory(run.choice, run.usesReference));
      opened.engine.release();
      return story;
    },
    [run],
  );
  return (
    <Frame menu={<Item action={openLettersDemo}>Open the example</Item>}>
      {!isShort && <TooLong bases={run.summary.bases} />}
      {isShort && job.value && <Animation story={job.value} scene={scene} isStale={job.status !== "done"} />}
      {isShort && !job.value && <JobStatus job={job} />}
    </Frame>
  );
}
