// The kinds of question. Each kind has one file, and one entry in this list.

import type { Cover } from "../../state/covers";
import type { Json, Mistake, Page } from "../../state/lesson";
import type { Calculator, Dealt } from "../calculator";
import { mentionsIn, rowsOf } from "../figures";
import { runsOf } from "../runs";
import { choice } from "./choice";
import type { Kind, Mark } from "./kind";
import { model } from "./model";
import { number } from "./number";
import { parse } from "./parse";
import { place } from "./place";
import { text } from "./text";

export const KINDS: Kind[] = [number, choice, place, parse, model, text];

export const questionKindOf = (check?: Json) => KINDS.find(({ key }) => check?.[key] !== undefined);

export const templatesOf = ({ check }: Page) => (check && questionKindOf(check)?.templates(check)) ?? [];

/** Returns the check under which a mistake would be the right answer. */
export const checkOf = ({ check }: Page, mistake: Mistake): Json => ({ ...check, ...mistake.check });

/** This reply is stored for a student who asked to see the answer. */
export const GAVE_UP = "";

/** Returns the figures to hide while the question is open. By default these are the figures in its answer. */
export function coversOf(page: Page): Cover[] {
  if (page.cover || questionKindOf(page.check)?.isTarget) return page.cover ?? [];
  const runs = runsOf(page);
  const answers = templatesOf(page).flatMap(([, template, sort]) => (sort ? mentionsIn(template, runs) : []));
  return answers.flatMap(({ run, figure }) => {
    const state = runs.get(run);
    const [, , ...covers] = (state && rowsOf(state).get(figure)) ?? ["", "words"];
    return covers;
  });
}

export async function markReply(calculator: Calculator, dealt: Dealt, reply: string): Promise<Mark> {
  const { check } = dealt.page;
  const kind = questionKindOf(check);
  if (!check || !kind) return { said: reply };
  if (reply === GAVE_UP)
    return { isRight: kind.isForTeacher ? undefined : false, said: "asked for the answer" };
  const known = await calculator.figures(
    dealt,
    templatesOf(dealt.page).map(([, template]) => template),
  );
  return kind.mark(check, reply, { dealt, known, calculator });
}

/** Returns the author's response to a wrong reply, if it is a mistake that the author expected. */
export async function replyToMistake(
  calculator: Calculator,
  dealt: Dealt,
  reply: string,
): Promise<string | undefined> {
  for (const mistake of dealt.page.mistakes ?? []) {
    const page = { ...dealt.page, check: checkOf(dealt.page, mistake) };
    if ((await markReply(calculator, { ...dealt, page }, reply)).isRight) return mistake.reply;
  }
  return undefined;
}
