// The kinds of question. Each is a file and a row here.

import type { Cover } from "../../state/covers";
import type { Calculator, Dealt } from "../calculator";
import type { Json } from "../fields";
import { mentionsIn, rowsOf } from "../figures";
import { type Mistake, type Page, runsOf } from "../page";
import { choice } from "./choice";
import type { Kind, Mark } from "./kind";
import { model } from "./model";
import { number } from "./number";
import { parse } from "./parse";
import { place } from "./place";
import { text } from "./text";

export const KINDS: Kind[] = [number, choice, place, parse, model, text];

export const kindOf = (check?: Json) => KINDS.find(({ key }) => check?.[key] !== undefined);

export const templatesOf = ({ check }: Page) => (check && kindOf(check)?.templates(check)) ?? [];

/** The check that a mistake passes. */
export const checkOf = ({ check }: Page, mistake: Mistake): Json => ({ ...check, ...mistake.check });

/** The reply of one who asked to see the answer. */
export const GAVE_UP = "";

/** What is out of sight while the question is open: what the step says, or else the figures that are the answer. */
export function coversOf(page: Page): Cover[] {
  if (page.cover || kindOf(page.check)?.isTarget) return page.cover ?? [];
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
  const kind = kindOf(check);
  if (!check || !kind) return { said: reply };
  if (reply === GAVE_UP)
    return { isRight: kind.isForTeacher ? undefined : false, said: "asked for the answer" };
  const known = await calculator.figures(
    dealt,
    templatesOf(dealt.page).map(([, template]) => template),
  );
  return kind.mark(check, reply, { dealt, known, calculator });
}

/** What the author wrote to the mistake that a wrong reply makes, if it is one that they expected. */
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
