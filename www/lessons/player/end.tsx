// The end of a lesson, with the score and the hand-in.

import { useState } from "preact/hooks";
import { useJob } from "../../engine/job";
import { state } from "../../state/address";
import { carriedAnswers } from "../../state/carried";
import type { Course } from "../../state/lesson";
import { addressWith } from "../../state/link";
import { askedToScore } from "../../state/scoring";
import { hostStatus, learner } from "../../state/scorm";
import { Copyable } from "../../ui/copyable";
import { download, isInFrame } from "../../ui/download";
import { TextField } from "../../ui/field";
import { JobStatus } from "../../ui/status";
import { calculating } from "../calculator";
import { builtIn } from "../catalog";
import { RunModels } from "../checks/model";
import { handInFile, handInText } from "../handins/format";
import { markAll, scoreOf, signOf } from "../handins/marking";
import { openPage } from "../open";
import { answerIn, isNameFixed, progressIn, restart, setName } from "../progress";
import { isSettledBy } from "./answering";
import { useCovers } from "./covering";

function HandIn({ course }: { course: Course }) {
  const progress = progressIn(course);
  const name = progress.name.trim();
  const text = useJob(() => handInText(course, progress), [course, JSON.stringify(progress)]).value;
  return (
    <>
      {isNameFixed(course) || learner.value ? (
        <p>
          The hand-in is signed <b>{name}</b>
          {!learner.value && ", the name that chose your sequence"}.
        </p>
      ) : (
        <TextField
          label="Your name, for the hand-in"
          value={progress.name}
          onInput={(typed) => setName(course, typed)}
        />
      )}
      <button
        type="button"
        class="primary"
        disabled={!name}
        onClick={() => download(handInFile(course, progress), `${name} - ${course.title}.bpbhandin`)}
      >
        Save the hand-in as a file
      </button>
      {name && text && <Copyable label="Hand-in as text" action="Copy as text" text={text} />}
      {isInFrame() && <small>A course page may forbid saving. If no file is saved, hand in the text.</small>}
      {isInFrame() && !learner.value && carriedAnswers.value && (
        <Copyable
          label="Link with my answers"
          action="Copy a link with my answers"
          text={addressWith({ ...course.keys, answers: carriedAnswers.value })}
        />
      )}
    </>
  );
}

/** The end of a presentation has no score and asks for no name. The last step's answer has been shown. */
function EndOfPresentation({ course }: { course: Course }) {
  return <p class="question">That was the last step of “{course.title}”.</p>;
}

export const End = ({ course }: { course: Course }) =>
  state.value.mode === "present" ? <EndOfPresentation course={course} /> : <Tally course={course} />;

function Tally({ course }: { course: Course }) {
  const progress = progressIn(course);
  const job = useJob(
    (context) => calculating(context, (calculator) => markAll(calculator, course, progress)),
    [course, JSON.stringify(progress.replies), askedToScore.value],
  );
  // The last step's panels stay on screen.
  const last = course.pages.at(-1);
  const lastTries = answerIn(course, course.pages.length - 1).tries;
  useCovers(last, last !== undefined && !isSettledBy(last, lastTries, job.value?.at(-1)));
  const [isClearing, setClearing] = useState(false);
  const all = builtIn();
  const place = all.findIndex(({ sum }) => sum === course.sum);
  const following = place >= 0 ? all[place + 1] : undefined;
  const { right = 0, of = 0 } = job.value ? scoreOf(course, job.value) : {};
  const clear = () => {
    restart(course);
    openPage(course, 1);
  };
  return (
    <div class="scrolls stack">
      <JobStatus job={job} />
      {job.status === "done" && job.value && (
        <>
          <p data-testid="tally">
            <b>{of > 0 ? `${right} of ${of} right.` : "That was the last step."}</b>
          </p>
          <div class="toolbar">
            {job.value.map(
              (mark, index) =>
                course.pages[index]?.check && (
                  <button key={index} type="button" onClick={() => openPage(course, index + 1)}>
                    Step {index + 1}: {signOf(mark)}
                  </button>
                ),
            )}
            <RunModels marks={job.value} />
          </div>
        </>
      )}
      {hostStatus.value?.isSent && (
        <p role="status">Your score has gone to the course. You can close this page.</p>
      )}
      {course.pages.some(({ check }) => check) && !hostStatus.value?.isSent && <HandIn course={course} />}
      {isClearing && <small>Your next hand-in will say that you started again.</small>}
      <div class="toolbar" hidden={learner.value !== undefined}>
        {following && (
          <button type="button" onClick={() => openPage(following, 1)}>
            Next lesson
          </button>
        )}
        <button
          type="button"
          class={isClearing ? "failed" : undefined}
          onClick={isClearing ? clear : () => setClearing(true)}
        >
          {isClearing ? "Really clear my name and answers" : "Clear my progress"}
        </button>
      </div>
    </div>
  );
}
