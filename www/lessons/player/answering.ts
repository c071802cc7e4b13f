// The state of one question for a student: open, on the second try, or settled.

import { useState } from "preact/hooks";
import { type Job, resultOf, useJob } from "../../engine/job";
import { state } from "../../state/address";
import type { Course, Page } from "../../state/lesson";
import { isScoreAskedFor } from "../../state/scoring";
import { calculating, type Dealt } from "../calculator";
import { GAVE_UP, markReply, questionKindOf, replyToMistake, templatesOf } from "../checks";
import type { Mark } from "../checks/kind";
import type { Known } from "../figures";
import { type Answer, addTry, answerIn, changeAnswer } from "../progress";

const TRIES = 2;

export interface Judged {
  mark: Mark;
  /** This is the author's response to this mistake, or else the step's hint. */
  advice?: string;
  known: Known;
}

export interface Answering {
  /** The mark on screen is for this reply. */
  reply?: string;
  judging: Job<Judged | undefined>;
  /** Once this is true, the solution and the hidden figures may be shown. */
  isSettled: boolean;
  /** This is true while the reply's field is on screen. */
  isAsking: boolean;
  /** If this is true, further replies do not change the score. */
  isPractice: boolean;
  typed: string;
  onType(text: string): void;
  send(reply: string): void;
  reopen(): void;
}

/** A wrong reply settles a question only when no try is left. */
export function isSettledBy({ check }: Page, tries: string[], lastMark: Mark | undefined): boolean {
  if (tries.length === 0) return false;
  const isFinal = tries.length >= TRIES || tries.includes(GAVE_UP) || questionKindOf(check)?.isRevisable;
  return isFinal || lastMark?.isRight === true;
}

function useJudging(dealt: Dealt | undefined, reply: string | undefined): Job<Judged | undefined> {
  return useJob(
    async (context) => {
      if (!dealt || reply === undefined) return undefined;
      return calculating(context, async (calculator) => {
        const { answer = "", hint } = dealt.page;
        const mark = await markReply(calculator, dealt, reply);
        const isWrong = mark.isRight === false && reply !== GAVE_UP;
        const advice = isWrong ? ((await replyToMistake(calculator, dealt, reply)) ?? hint) : undefined;
        const texts = [answer, advice ?? "", ...templatesOf(dealt.page).map(([, text]) => text)];
        return { mark, advice, known: await calculator.figures(dealt, texts) };
      });
    },
    [dealt, reply, reply !== undefined && isScoreAskedFor(reply)],
  );
}

interface Options {
  course: Course;
  index: number;
  page: Page;
  dealt?: Dealt;
  /** This is true once a presenter has turned to the answer. */
  isRevealed: boolean;
}

/**
 * Tries after a question is settled are practice, and so are all tries in a presentation. They are not
 * stored.
 */
export function useAnswering({ course, index, page, dealt, isRevealed }: Options): Answering {
  const isPresented = state.value.mode === "present";
  const kind = questionKindOf(page.check);
  const [practice, setPractice] = useState<Answer>();
  const [isRevising, setRevising] = useState(false);
  const rehearsal = practice ?? (isPresented ? { tries: [] } : undefined);
  const { tries: sent, unsent } = rehearsal ?? answerIn(course, index);
  const tries = isRevealed && sent.length === 0 ? [GAVE_UP] : sent;
  const reply = tries.at(-1);
  const judging = useJudging(dealt, reply);
  const isSettled = isRevealed || isSettledBy(page, tries, resultOf(judging)?.mark);
  // Free text that was changed after it was sent counts as still being written, even after a reload.
  const isRewriting = isRevising || (kind?.isForTeacher === true && unsent !== undefined);
  return {
    reply,
    judging,
    isSettled,
    isAsking: isSettled ? isRewriting && !isRevealed : true,
    isPractice: rehearsal !== undefined,
    typed: unsent ?? (kind?.isForTeacher ? (reply ?? "") : ""),
    onType(text) {
      if (rehearsal) setPractice({ ...rehearsal, unsent: text });
      else changeAnswer(course, index, { unsent: text });
    },
    send(given) {
      // The last try is still being marked. A second press of Enter must not use up the next try.
      if (reply !== undefined && judging.status === "running") return;
      setRevising(false);
      if (rehearsal) setPractice({ tries: [...tries, given] });
      else addTry(course, index, given);
    },
    reopen() {
      if (kind?.isRevisable) setRevising(true);
      else setPractice({ tries: [] });
    },
  };
}
