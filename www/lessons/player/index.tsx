// A lesson in progress: its words, beside the view that they are about.

import type { ComponentChildren } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { resultOf, useJob } from "../../engine/job";
import { StepPanels } from "../../stage";
import { isBareStep, state, update } from "../../state/address";
import { splitLink } from "../../state/link";
import { useKeys } from "../../ui/keys";
import { Alert } from "../../ui/status";
import { type Course, courseIn } from "../catalog";
import { openPage, stepAt } from "../open";
import { End } from "./end";
import { Step } from "./step";
import "./player.css";

const leave = () => update({ lesson: undefined, written: undefined, page: undefined });

function Player({ course, number }: { course: Course; number: number }) {
  const steps = course.pages.length;
  const [page, isEnd] = [course.pages[number - 1], number > steps];
  const [back, next] = [
    () => number > 1 && openPage(course, number - 1),
    () => !isEnd && openPage(course, number + 1),
  ];
  useKeys(state.value.mode === "present" ? { PageUp: back, PageDown: next } : {});
  return (
    <aside class="words-beside lesson" aria-label="Lesson">
      <div class="lesson-head">
        <div>
          <h2>{course.title}</h2>
          <span class="muted">{isEnd ? "the end" : `step ${number} of ${steps}`}</span>
        </div>
        <span class="buttons">
          <button type="button" aria-label="Previous" disabled={number === 1} onClick={back}>
            ‹
          </button>
          {!isEnd && (
            <button type="button" class="primary" onClick={next}>
              {number === steps ? "Finish" : "Next"}
            </button>
          )}
          <button type="button" class="quiet control" aria-label="Leave the lesson" onClick={leave}>
            ✕
          </button>
        </span>
      </div>
      {page ? (
        <Step key={`${course.sum} ${number}`} {...{ course, number, page }} />
      ) : (
        <End course={course} />
      )}
    </aside>
  );
}

interface Props {
  /** What stands in the view's place until the lesson has said which view that is. */
  waiting: ComponentChildren;
  children: ComponentChildren;
}

export function InLesson({ waiting, children }: Props) {
  const { lesson, written, view = "explore" } = state.value;
  const number = Number(state.value.page ?? 1);
  const job = useJob(() => courseIn({ lesson, written }), [lesson, written]);
  const course = resultOf(job);
  const exists = course !== undefined && number <= course.pages.length + 1;
  const isBare = isBareStep.value;
  useLayoutEffect(() => {
    if (isBare && exists) openPage(course, number);
  }, [isBare, course, number]);
  const keys = splitLink(course?.pages[stepAt(course, number) - 1]?.link ?? "");
  const problem =
    job.error?.message ?? (course && !exists && `There is no step ${number} of “${course.title}”.`);
  return (
    <>
      <StepPanels.Provider value={(keys.get("view") ?? "explore") === view ? keys.get("show") : undefined}>
        {isBare || job.status === "running" ? waiting : children}
      </StepPanels.Provider>
      {exists && !isBare && <Player {...{ course, number }} />}
      {problem && (
        <aside class="words-beside" aria-label="Lesson">
          <Alert>
            <p>{problem}</p>
            <button type="button" onClick={leave}>
              Leave the lesson
            </button>
          </Alert>
        </aside>
      )}
    </>
  );
}
