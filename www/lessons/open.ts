// Going to a step of a lesson.

import { goTo, state } from "../state/address";
import { bring } from "../state/arrival";
import { parseLink, type State } from "../state/link";
import { calculating, type Dealt } from "./calculator";
import type { Course } from "./catalog";
import { kindOf } from "./checks";
import { answerIn, nameIn } from "./progress";

/** What the page shows at a step. A lesson that is being presented, or is embedded, stays so. */
export const shownAt = (course: Course, number: number, dealt: Dealt): State => ({
  ...dealt.state,
  ...(kindOf(dealt.page.check)?.hidesSelection && { sel: undefined, step: undefined, lift: undefined }),
  ...course.keys,
  page: String(number),
  mode: state.value.mode,
});

/** The number after the last step's is the lesson's end, which stays on that step's panels. */
export const stepAt = ({ pages }: Course, number: number) => Math.min(number, pages.length);

/** A lesson's algorithm is not the student's choice, so it gives way once they have left the lesson. */
const IN_LESSON = { choices: { algorithm: "default" } } as const;

/** Opens a step with what the student had made in it. A presentation always starts from the step itself. */
export function openPage(course: Course, number: number, mode = state.value.mode): void {
  const index = stepAt(course, number) - 1;
  const page = course.pages[index];
  if (!page) return;
  const work = mode === "present" ? undefined : answerIn(course, index).work;
  const show = (dealt: Dealt) => goTo({ ...shownAt(course, number, dealt), ...work, mode }, IN_LESSON);
  if (!page.personal) {
    show({ page, state: parseLink(page.link) });
    return;
  }
  bring("source", async (context) => {
    const dealt = await calculating(context, (own) => own.deal(page, stepAt(course, number), nameIn(course)));
    return () => show(dealt);
  });
}
