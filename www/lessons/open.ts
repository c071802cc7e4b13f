// Going to a step of a lesson.

import { goTo, state } from "../state/address";
import { bring } from "../state/arrival";
import { parseLink, type State } from "../state/link";
import { calculating, type Dealt } from "./calculator";
import type { Course } from "./catalog";
import { kindOf } from "./checks";
import { progressIn } from "./progress";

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

export function openPage(course: Course, number: number): void {
  const page = course.pages[stepAt(course, number) - 1];
  if (!page) return;
  if (!page.personal) {
    goTo(shownAt(course, number, { page, state: parseLink(page.link) }), IN_LESSON);
    return;
  }
  bring("source", async (context) => {
    const dealt = await calculating(context, (own) =>
      own.deal(page, stepAt(course, number), progressIn(course).name),
    );
    return () => goTo(shownAt(course, number, dealt), IN_LESSON);
  });
}
