// The lesson player, which shows a step's text beside the view that it describes.

import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { resultOf, useJob } from "../../engine/job";
import { StepPanels } from "../../stage";
import { isBareStep, state, update } from "../../state/address";
import { carriedAnswers } from "../../state/carried";
import { attempt } from "../../state/faults";
import type { Course } from "../../state/lesson";
import { splitLink } from "../../state/link";
import { hostStatus } from "../../state/scorm";
import { useKeys } from "../../ui/keys";
import { Alert } from "../../ui/status";
import { answersIn, packAnswers, takeAnswers } from "../carried-answers";
import { courseIn } from "../catalog";
import { openPage, stepAt } from "../open";
import { nameIn } from "../progress";
import { End } from "./end";
import { Step } from "./step";
import "./player.css";

const leave = () => update({ lesson: undefined, written: undefined, page: undefined });

/** In an embed, keeps the answers packed for the link that opens the full page. */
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

  // In a presentation, Next shows the answer first, and then goes to the next step.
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

  // The Start and Finish buttons disappear when they are pressed, so the focus is moved here.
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
  /** This is shown instead of the view until the lesson has loaded. */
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
