// Reports each answer and the score to the host.

import type { Context } from "../../engine/context";
import { excerpt } from "../../state/excerpt";
import type { Course } from "../../state/lesson";
import { calculating } from "../calculator";
import { questionKindOf } from "../checks";
import { markAll, type StepMark, scoreOf } from "../handins/marking";
import { stepIdOf } from "../identity";
import { answerIn, progressIn } from "../progress";
import type { Host } from "./host";

/** This is the longest text that SCORM's type CMIFeedback holds. */
const RESPONSE_CHARACTERS = 255;

function resultOf(mark: StepMark): string {
  if (mark?.isRight === undefined) return "neutral";
  return mark.isRight ? "correct" : "wrong";
}

export class Reporter {
  readonly #host: Host;
  readonly #course: Course;
  /** The host only appends interactions, so each reply is reported once in a visit. */
  readonly #reported = new Map<number, string>();

  constructor(host: Host, course: Course) {
    this.#host = host;
    this.#course = course;
  }

  #reportInteraction(index: number, mark: NonNullable<StepMark>): void {
    const page = this.#course.pages[index];
    if (!page) return;
    const element = `cmi.interactions.${Number(this.#host.get("cmi.interactions._count")) || 0}`;
    this.#host.set(`${element}.id`, `step-${stepIdOf(page, index)}`);
    // The other types allow only one letter for a choice, and no calculation for a number.
    this.#host.set(`${element}.type`, "fill-in");
    this.#host.set(
      `${element}.student_response`,
      excerpt(mark.said.replace(/\s+/g, " "), RESPONSE_CHARACTERS),
    );
    this.#host.set(`${element}.result`, resultOf(mark));
  }

  async report(context: Context): Promise<void> {
    const course = this.#course;
    const progress = progressIn(course);
    const marks = await calculating(context, (calculator) => markAll(calculator, course, progress));
    const unmarked = marks.find((mark) => mark?.problem);
    if (unmarked) throw new Error(`A step was not marked. ${unmarked.problem}`);
    for (const [index, mark] of marks.entries()) {
      const isBeingTyped =
        questionKindOf(course.pages[index]?.check)?.isForTeacher && answerIn(course, index).unsent;
      const reply = progress.replies[index] ?? "";
      if (!mark || isBeingTyped || this.#reported.get(index) === reply) continue;
      this.#reportInteraction(index, mark);
      this.#reported.set(index, reply);
    }
    const { right, of } = scoreOf(course, marks);
    if (of > 0) {
      // The score never goes down, because an answer that was too long for the host is missing on another
      // computer.
      const score = Math.max(
        Math.round((100 * right) / of),
        Number(this.#host.get("cmi.core.score.raw")) || 0,
      );
      this.#host.set("cmi.core.score.min", "0");
      this.#host.set("cmi.core.score.max", "100");
      this.#host.set("cmi.core.score.raw", String(score));
    }
    const isComplete = course.pages.every(({ check }, index) => !check || marks[index] !== undefined);
    if (isComplete) this.#host.set("cmi.core.lesson_status", "completed");
  }
}
