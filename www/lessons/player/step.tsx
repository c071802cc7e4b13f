// One step: its text, and its question.

import { useLayoutEffect, useState } from "preact/hooks";
import { resultOf, useJob } from "../../engine/job";
import { state } from "../../state/address";
import { covers } from "../../state/covers";
import { formatLink } from "../../state/link";
import { sequenceName } from "../../state/names";
import { fetched } from "../../state/remote";
import { isSameSource } from "../../state/source";
import { calculating } from "../calculator";
import type { Course } from "../catalog";
import { coversOf, kindOf, templatesOf } from "../checks";
import { openPage, shownAt } from "../open";
import type { Page } from "../page";
import { isUnkept, progressIn, record, setName } from "../progress";
import { NameForm } from "./name";
import { Answered, Question } from "./question";
import { useCallouts, Words } from "./words";

interface Props {
  course: Course;
  number: number;
  page: Page;
}

/** The first reply is the one that counts. Later ones, and all in a presentation, are only practice. */
function useReply({ course, number, page }: Props) {
  const [practice, setPractice] = useState<{ reply?: string }>();
  const isPresented = state.value.mode === "present";
  const kept = isPresented ? undefined : (progressIn(course).replies[number - 1] ?? undefined);
  const counts = !isPresented && page.check && (kept === undefined || kindOf(page.check)?.isRevisable);
  return {
    kept,
    reply: practice ? practice.reply : kept,
    reopen: () => setPractice({}),
    send(reply: string) {
      if (counts) record(course, number - 1, reply);
      setPractice(counts ? undefined : { reply });
    },
  };
}

export function Step(props: Props) {
  const { course, number, page } = props;
  const [{ name }, current] = [progressIn(course), state.value];
  const { kept, reply, reopen, send } = useReply(props);
  const isOpen = reply === undefined;
  // A link of release 1 names no panels, and has to go on showing its size.
  const isCovering = isOpen && (current.show !== undefined || current.written !== undefined);
  useLayoutEffect(() => {
    covers.value = isCovering ? coversOf(page) : [];
    return () => {
      covers.value = [];
    };
  }, [page, isCovering]);

  const dealing = useJob(
    (context) => calculating(context, (own) => own.deal(page, number, name)),
    [page, page.personal && name],
  );
  const dealt = resultOf(dealing);
  const choices = templatesOf(page).flatMap(([, text, sort]) => (sort ? [] : text));
  const texts = [page.text, page.question ?? "", ...choices, ...(page.points ?? []).map(({ at }) => at)];
  const figuring = useJob(
    async (context) => dealt && calculating(context, (own) => own.figures(dealt, texts)),
    [dealt, fetched.value, current.source.isMissing],
  );
  const known = resultOf(figuring);

  const own = dealt && shownAt(course, number, dealt);
  const isItsSequence =
    own && isSameSource(own.source, current.source) && sequenceName(own) === sequenceName(current);
  useCallouts(isItsSequence ? page.points : undefined, known);
  // Clicking a place and placing dashes are ways to answer, and not to stray.
  const answering = own &&
    kindOf(page.check)?.views && { sel: own.sel, board: own.board, joins: own.joins, help: own.help };
  const hasStrayed =
    own &&
    formatLink(own) !==
      formatLink({ ...current, page: own.page, show: current.show ?? own.show, ...answering });
  const needsName = page.personal && !name.trim() && current.mode !== "present";
  const giveName = (given: string) => {
    setName(course, given);
    openPage(course, number);
  };
  const problem =
    dealing.error ??
    (isItsSequence && !current.source.remote && !current.source.isMissing ? figuring.error : undefined);
  return (
    <div class="scrolls stack">
      <p class="prose">
        <Words text={page.text} points={page.points} known={known} />
      </p>
      {page.question && (
        <p class="question prose">
          <Words text={page.question} points={page.points} known={known} />
        </p>
      )}
      {problem && (
        <p role="alert" class="failed">
          {problem.message}
        </p>
      )}
      {needsName && <NameForm why="Your name decides which sequence you get." onName={giveName} />}
      {dealt && !needsName && isOpen && <Question {...{ dealt, known }} sent={kept} onSend={send} />}
      {dealt && !needsName && !isOpen && (
        <Answered {...{ dealt, reply }} counts={reply === kept} onAgain={reopen} />
      )}
      {isUnkept.value && <small>This browser will not store your answers. Finish without reloading.</small>}
      {hasStrayed && (
        <button type="button" class="link restore" onClick={() => openPage(course, number)}>
          Restore this step
        </button>
      )}
    </div>
  );
}
