// Marking a student's replies by computation, for the student and again for the teacher.

import { messageOf } from "../../ui/format";
import type { Calculator } from "../calculator";
import { kindOf, markReply } from "../checks";
import type { Mark } from "../checks/kind";
import type { Lesson } from "../page";
import type { Progress } from "../progress";

/** Undefined where there is no reply. One that could not be marked says why. */
export type StepMark = (Mark & { problem?: string }) | undefined;

export async function markAll(
  calculator: Calculator,
  { pages }: Lesson,
  { name, replies }: Pick<Progress, "name" | "replies">,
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
  of: pages.filter(({ check }) => check && !kindOf(check)?.isForTeacher).length,
});

export function signOf(mark: StepMark): string {
  if (!mark) return "no answer";
  if (mark.problem) return "not marked";
  if (mark.isUnrun) return "not run";
  return mark.isRight === undefined ? "to be read" : mark.isRight ? "right" : "wrong";
}
