// Opens a step of a lesson.

import { goTo, state } from "../state/address";
import { bring } from "../state/arrival";
import type { Course } from "../state/lesson";
import { parseLink, type State } from "../state/link";
import { calculating, type Dealt } from "./calculator";
import { questionKindOf } from "./checks";
import { answerIn, nameIn } from "./progress";

/** Returns the state of the page at a step. A presentation or an embed keeps its mode. */
export const shownAt = (course: Course, number: number, dealt: Dealt): State => ({
  ...dealt.state,
  ...(questionKindOf(dealt.page.check)?.hidesSelection && {
    sel: undefined,
    step: undefined,
    lift: undefined,
  }),
  ...course.keys,
  page: String(number),
  mode: state.value.mode,
});

/** The number after the last step means the end of the lesson, which shows the last step's panels. */
export const stepAt = ({ pages }: Course, number: number) => Math.min(number, pages.length);

/** The student did not choose a lesson's algorithm, so the page may choose again after the lesson. */
const IN_LESSON = { choices: { algorithm: "default" } } as const;

/** Opens a step, with the student's earlier work in it. A presentation always starts without that work. */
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
    const dealt = await calculating(context, (calculator) =>
      calculator.deal(page, stepAt(course, number), nameIn(course)),
    );
    return () => show(dealt);
  });
}
