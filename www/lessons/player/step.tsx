// Shows one step, with its text and its question.

import { resultOf, useJob } from "../../engine/job";
import { state } from "../../state/address";
import type { Course, Page } from "../../state/lesson";
import { formatLink } from "../../state/link";
import { sequenceName } from "../../state/names";
import { fetched } from "../../state/remote";
import { isSameSource } from "../../state/source";
import { calculating } from "../calculator";
import { questionKindOf, templatesOf } from "../checks";
import { openPage, shownAt } from "../open";
import { answerIn, changeAnswer, earlierReply, nameIn, setName } from "../progress";
import { useAnswering } from "./answering";
import { useCovers } from "./covering";
import { NameForm } from "./name";
import { Question } from "./question";
import { useCallouts, Words } from "./words";
import { useKeptWork } from "./work";

interface Props {
  course: Course;
  number: number;
  page: Page;
  /** This is true once a presenter has turned to the answer. */
  isRevealed: boolean;
}

/** Says that the teacher has changed a question which the student had answered. */
function ChangeNote({ course, number, page }: Props) {
  const earlier = earlierReply(course, number - 1);
  if (earlier === undefined || answerIn(course, number - 1).tries.length > 0) return null;
  const isReadable = earlier !== "" && !questionKindOf(page.check)?.views && !page.check?.choices;
  return (
    <p class="note" role="status">
      This question has changed since you answered it, so it is open again.
      {isReadable && ` You had written: ${earlier}`}
    </p>
  );
}

export function Step(props: Props) {
  const { course, number, page, isRevealed } = props;
  const index = number - 1;
  const name = nameIn(course);
  const current = state.value;
  const dealing = useJob(
    (context) => calculating(context, (calculator) => calculator.deal(page, number, name)),
    [page, page.personal && name],
  );
  const dealt = resultOf(dealing);
  const answering = useAnswering({ course, index, page, dealt, isRevealed });
  useCovers(page, !answering.isSettled);
  const choices = templatesOf(page).flatMap(([, text, sort]) => (sort ? [] : text));
  const texts = [page.text, page.question ?? "", ...choices, ...(page.points ?? []).map(({ at }) => at)];
  const figuring = useJob(
    async (context) => dealt && calculating(context, (calculator) => calculator.figures(dealt, texts)),
    [dealt, fetched.value, current.source.isMissing],
  );
  const known = resultOf(figuring);

  const original = dealt && shownAt(course, number, dealt);
  const isItsSequence =
    original &&
    isSameSource(original.source, current.source) &&
    sequenceName(original) === sequenceName(current);
  useCallouts(isItsSequence ? page.points : undefined, known);
  useKeptWork(course, index, isItsSequence ? original : undefined);
  // Bets, clicked places and dashes are ways to answer, so they do not count as leaving the step.
  const waysToAnswer = original &&
    questionKindOf(page.check)?.views && {
      sel: original.sel,
      board: original.board,
      joins: original.joins,
      help: original.help,
    };
  const hasStrayed =
    original &&
    formatLink(original) !==
      formatLink({
        ...current,
        page: original.page,
        bets: original.bets,
        show: current.show ?? original.show,
        ...waysToAnswer,
      });
  const needsName = page.personal && !name.trim() && current.mode !== "present";
  const giveName = (given: string) => {
    setName(course, given);
    openPage(course, number);
  };
  // A parse is an answer, so it is kept. Code is removed from the step, but stays among the model's drafts.
  const restore = () => {
    const { work } = answerIn(course, index);
    if (work && !work.joins) changeAnswer(course, index, { work: undefined });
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
      {needsName && (
        <NameForm course={course} why="Your name decides which sequence you get." onName={giveName} />
      )}
      {current.mode !== "present" && <ChangeNote {...props} />}
      {dealt && !needsName && <Question {...{ dealt, known, answering }} />}
      {hasStrayed && (
        <button type="button" class="link restore" onClick={restore}>
          Restore this step
        </button>
      )}
    </div>
  );
}
