// A lesson in progress: its words, beside the view that they are about.

import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { attempt } from "../../engine/faults";
import { resultOf, useJob } from "../../engine/job";
import { StepPanels } from "../../stage";
import { isBareStep, state, update } from "../../state/address";
import { carriedAnswers } from "../../state/carried";
import { splitLink } from "../../state/link";
import { useKeys } from "../../ui/keys";
import { Alert } from "../../ui/status";
import { answersIn, packAnswers, takeAnswers } from "../carried-answers";
import { type Course, courseIn } from "../catalog";
import { openPage, stepAt } from "../open";
import { nameIn } from "../progress";
import { hostStatus } from "../scorm/status";
import { End } from "./end";
import { Step } from "./step";
import "./player.css";

const leave = () => update({ lesson: undefined, written: undefined, page: undefined });

/** In a frame, keeps the answers packed and ready for the link that leaves it. */
function useCarriedAnswers(course: Course): void {
  const isEmbedded = state.value.mode === "embed";
  const job = useJob(
    async () => (isEmbedded ? packAnswers(course) : undefined),
    [course, isEmbedded && JSON.stringify([nameIn(course), answersIn(course)])],
  );
  useLayoutEffect(() => {
    carriedAnswers.value = job.value;
    return () => {
      carriedAnswers.value = undefined;
    };
  }, [job.value]);
}

function Player({ course, number }: { course: Course; number: number }) {
  const steps = course.pages.length;
  const page = course.pages[number - 1];
  const isEnd = number > steps;
  const isPresented = state.value.mode === "present";
  useCarriedAnswers(course);

  // A presenter turns from a question to its answer, and then to the next step.
  const [revealedStep, setRevealedStep] = useState<number>();
  const isRevealed = isPresented && revealedStep === number;
  const element = useRef<HTMLElement>(null);
  const turnTo = (step: number) => {
    setRevealedStep(undefined);
    if (step >= 1 && step <= steps + 1) openPage(course, step);
  };
  const back = () => (isRevealed ? setRevealedStep(undefined) : turnTo(number - 1));
  const next = () => {
    const hasAnswer = page?.answer || page?.check;
    const isAnswerShown = isRevealed || element.current?.querySelector("[data-testid=answer]");
    if (isPresented && hasAnswer && !isAnswerShown) setRevealedStep(number);
    else turnTo(number + 1);
  };
  useKeys(isPresented ? { PageUp: back, PageDown: next } : {});

  // Start and Finish go away when they are pressed, and the keyboard must not start over.
  useLayoutEffect(() => {
    if (document.activeElement === document.body && document.hasFocus())
      element.current?.focus({ preventScroll: true });
  }, [course.sum, number]);

  return (
    <aside ref={element} class="words-beside lesson" aria-label="Lesson" tabIndex={-1}>
      <div class="lesson-head">
        <div>
          <h2>{course.title}</h2>
          <span class="muted">{isEnd ? "the end" : `step ${number} of ${steps}`}</span>
        </div>
        <span class="buttons">
          <button type="button" aria-label="Previous" disabled={number === 1 && !isRevealed} onClick={back}>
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
      {hostStatus.value?.problem && (
        <p role="alert" class="failed">
          {hostStatus.value.problem}
        </p>
      )}
      {page ? (
        <Step key={`${course.sum} ${number}`} {...{ course, number, page, isRevealed }} />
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
  const { lesson, written, answers, view = "explore" } = state.value;
  const number = Number(state.value.page ?? 1);
  const job = useJob(async () => {
    const opened = await courseIn({ lesson, written });
    const taking = answers === undefined ? undefined : takeAnswers(opened, answers);
    // Damaged answers are reported, and the lesson still opens.
    attempt(() => taking);
    await taking?.catch(() => {});
    return opened;
  }, [lesson, written, answers]);
  const course = resultOf(job);
  const exists = course !== undefined && number <= course.pages.length + 1;
  const isBare = isBareStep.value;
  useLayoutEffect(() => {
    // Opening the step also takes the answers out of the address, so that they are not shared by mistake.
    if ((isBare || answers !== undefined) && exists) openPage(course, number);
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
