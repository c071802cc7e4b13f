// A question that asks for a model below a given score. The reply is code, which runs only on request.

import { runCurrent } from "../../model/drafts";
import { isModelError } from "../../model/limits";
import { codeOf } from "../../model/starters";
import { state } from "../../state/address";
import { isCustomModel } from "../../state/models";
import { askToScore, isScoreAskedFor } from "../../state/scoring";
import { TextField } from "../../ui/field";
import { counted, decimal } from "../../ui/format";
import { filledIn } from "../figures";
import type { Kind, Mark } from "./kind";
import { type Amount, amountOf, readAmount } from "./numbers";
import { ReplyForm } from "./reply";

export const model: Kind<{ model: Amount }> = {
  key: "model",
  name: "A model under a given score",
  views: ["explore"],
  isTarget: true,
  isRevisable: true,
  decidingFields: ["model"],
  blank: { model: "1.9" },
  read(fields) {
    fields.allow("model");
    readAmount(fields, "model");
  },
  templates: (check) => [["model", String(check.model), "number"]],
  async mark(check, code, { known, calculator }) {
    if (!isScoreAskedFor(code))
      return { code, isUnrun: true, said: `a model of ${counted(code.length, "character")}` };
    const { scoreOf } = await import("../../model/contest");
    try {
      const { bitsPerBase } = await scoreOf(calculator.context, code);
      return {
        code,
        isRight: bitsPerBase < amountOf(check.model, known),
        said: `a score of ${decimal(bitsPerBase, 4)}`,
      };
    } catch (error) {
      if (isModelError(error)) return { code, isRight: false, said: error.message };
      throw error;
    }
  },
  solution: (check, known) => `a model that scores under ${filledIn(String(check.model), known)}`,
  Reply({ onSend }) {
    const send = () => {
      runCurrent();
      // An empty reply would mean that the student asked for the answer.
      const code = codeOf(state.value.params) || " ";
      askToScore([code]);
      onSend(code);
    };
    const refusal = !isCustomModel(state.value) && "Choose “Your own model” as the algorithm first.";
    return <ReplyForm action="Score my model" refusal={refusal} onSend={send} />;
  },
  Form: ({ check, onChange }) => (
    <TextField
      label="Its score must be under, in bits per base"
      value={String(check.model)}
      onInput={(most) => onChange({ model: most })}
    />
  ),
};

/** The code in a reply runs only after this button has been pressed. */
export function RunModels({ marks }: { marks: (Mark | undefined)[] }) {
  const codes = [...new Set(marks.flatMap((mark) => (mark?.isUnrun && mark.code) || []))];
  if (codes.length === 0) return null;
  return (
    <button type="button" class="primary" data-testid="score-models" onClick={() => askToScore(codes)}>
      Run and score {codes.length > 1 ? `${codes.length} models` : "the model"}
    </button>
  );
}
