// Marks a student's replies. The student's page and the teacher's page each compute the marks.

import type { Lesson } from "../../state/lesson";
import { messageOf } from "../../ui/format";
import type { Calculator } from "../calculator";
import { markReply, questionKindOf } from "../checks";
import type { Mark } from "../checks/kind";
import type { StudentProgress } from "../progress";

/** This is undefined if there is no reply. If a reply could not be marked, `problem` says why. */
export type StepMark = (Mark & { problem?: string }) | undefined;

export async function markAll(
  calculator: Calculator,
  { pages }: Lesson,
  { name, replies }: Pick<StudentProgress, "name" | "replies">,
): Promise<StepMark[]> {
  const marks: StepMark[] = [];
  for (const [index, page] of pages.entries()) {
    const reply = replies[index] ?? undefined;
    const marking = async (given: string) =>
      markReply(calculator, await calculator.deal(page, index + 1, name), given);
    marks.push(
      reply === undefined || !page.check
        ? undefined
        : await marking(reply).catch((error: unknown) => ({ said: reply, problem: messageOf(error) })),
    );
  }
  return marks;
}

/** Free text is not counted. */
export const scoreOf = ({ pages }: Lesson, marks: StepMark[]) => ({
  right: marks.filter((mark) => mark?.isRight).length,
  of: pages.filter(({ check }) => check && !questionKindOf(check)?.isForTeacher).length,
});

export function signOf(mark: StepMark): string {
  if (!mark) return "no answer";
  if (mark.problem) return "not marked";
  if (mark.isUnrun) return "not run";
  return mark.isRight === undefined ? "to be read" : mark.isRight ? "right" : "wrong";
}
