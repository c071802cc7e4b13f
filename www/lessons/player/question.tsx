// Shows a question's reply form, and then its mark, a hint and the explanation.

import { useLayoutEffect, useRef } from "preact/hooks";
import { resultOf } from "../../engine/job";
import { state } from "../../state/address";
import { JobStatus } from "../../ui/status";
import type { Dealt } from "../calculator";
import { GAVE_UP, questionKindOf } from "../checks";
import type { Kind, Mark } from "../checks/kind";
import { RunModels } from "../checks/model";
import type { Known } from "../figures";
import type { Answering, Judged } from "./answering";
import { Words } from "./words";

interface Props {
  dealt: Dealt;
  known?: Known;
  answering: Answering;
}

function whatCounts(kind: Kind, { reply, isPractice }: Answering): string {
  if (state.value.mode === "present") return "";
  if (isPractice) return "This is practice.";
  if (kind.isForTeacher) return "Your teacher will see this text when you hand in.";
  if (kind.isRevisable) return "Your last try counts.";
  return reply === undefined
    ? "You have two tries. The first one counts."
    : "Try once more. Your teacher sees both tries.";
}

function Asking({ dealt, known, answering }: Props) {
  const { check, answer } = dealt.page;
  const { reply, typed, onType, send } = answering;
  const kind = questionKindOf(check);
  const canBeShown = kind?.isRevisable ? answer && reply === undefined && !typed.trim() : answer || kind;
  const rules = check && kind ? `${kind.precision?.(check) ?? ""} ${whatCounts(kind, answering)}`.trim() : "";
  return (
    <>
      <div class="answering">
        {check && kind && <kind.Reply {...{ check, dealt, known, typed, onType }} onSend={send} />}
        {canBeShown && (
          <button
            type="button"
            class="link"
            title={kind && reply === undefined ? "This counts as no answer." : undefined}
            onClick={() => send(GAVE_UP)}
          >
            Show the answer
          </button>
        )}
      </div>
      {rules && <p class="muted rules">{rules}</p>}
    </>
  );
}

function Verdict({ mark: { isRight, isUnrun, said } }: { mark: Mark }) {
  const kept = isUnrun ? "Kept" : "Kept for your teacher";
  const verdict = isRight === undefined ? kept : isRight ? "✓ Right" : "✗ Not right";
  return (
    <p
      role="status"
      data-testid="mark"
      data-right={isRight === undefined ? undefined : String(isRight)}
      class="prose"
    >
      <b class={isRight === undefined ? undefined : isRight ? "verified" : "failed"}>{verdict}:</b> {said}
    </p>
  );
}

function Feedback({ dealt, answering, judged }: Props & { judged: Judged }) {
  const { check, answer, hint } = dealt.page;
  const { mark, known } = judged;
  const { reply, isSettled } = answering;
  const kind = questionKindOf(check);
  // Once the solution is shown, the general hint is not needed, but a response to the student's mistake is.
  const advice = isSettled ? judged.advice !== hint && judged.advice : (judged.advice ?? kind?.hint);
  const solution = !mark.isRight && !mark.isUnrun && check && kind?.solution?.(check, known);
  const explanation = isSettled && (answer || (solution && `The answer is ${solution}.`));
  // The right choice is shown, because the choices have left the screen and the explanation may not repeat
  // it.
  const rightChoice = isSettled && answer && check?.choices && solution;
  return (
    <>
      {reply !== GAVE_UP && <Verdict mark={mark} />}
      <RunModels marks={[mark]} />
      {advice && (
        <p data-testid="hint" class="prose">
          <Words text={advice} known={known} />
        </p>
      )}
      {rightChoice && (
        <p data-testid="right-choice" class="prose">
          <b>The right choice:</b> {rightChoice}
        </p>
      )}
      {explanation && (
        <p data-testid="answer" class="prose">
          <Words text={explanation} known={known} />
        </p>
      )}
    </>
  );
}

export function Question(props: Props) {
  const { reply, judging, isAsking, isSettled, isPractice, reopen } = props.answering;
  const kind = questionKindOf(props.dealt.page.check);
  const judged = resultOf(judging);
  const element = useRef<HTMLDivElement>(null);

  // The focused field or button disappears with the question, so the focus is moved to what replaces it.
  const wasAsking = useRef(isAsking);
  useLayoutEffect(() => {
    const hasLostFocus = wasAsking.current !== isAsking && document.activeElement === document.body;
    wasAsking.current = isAsking;
    const field = isAsking ? element.current?.querySelector<HTMLElement>("input, textarea") : undefined;
    if (hasLostFocus) (field ?? element.current)?.focus({ preventScroll: true });
    if (judged) element.current?.scrollIntoView({ block: "nearest" });
  }, [isAsking, judged]);

  const showsFeedback = reply !== undefined && !(isSettled && isAsking);
  return (
    <div ref={element} class="stack replying" tabIndex={-1}>
      {showsFeedback && (judged ? <Feedback {...props} judged={judged} /> : <JobStatus job={judging} />)}
      {isAsking && <Asking key="asking" {...props} />}
      {!isAsking && kind && judged && state.value.mode !== "present" && (
        <p class="muted again">
          <button type="button" class="link" onClick={reopen}>
            {kind.isRevisable ? "Change it" : "Try again"}
          </button>{" "}
          {!kind.isRevisable &&
            (isPractice ? "This one was practice." : "Your first try is the one that counts.")}
        </p>
      )}
    </div>
  );
}
