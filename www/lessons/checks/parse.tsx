// A question that asks for a parse of at most a given size. The reply is the game's `joins`, or "shown" if
// the student has seen the optimum.

import { useJob } from "../../engine/job";
import { gameTableOf, isWithin, wasShown } from "../../results/game";
import { state } from "../../state/address";
import { SETTINGS } from "../../state/settings";
import { TextField } from "../../ui/field";
import { inBits } from "../../ui/format";
import { calculating } from "../calculator";
import { filledIn } from "../figures";
import type { Kind } from "./kind";
import { type Amount, amountOf, readAmount } from "./numbers";
import { ReplyForm } from "./reply";

const SHOWN = "shown";

export const parse: Kind<{ parse: Amount }> = {
  key: "parse",
  name: "A parse in the game",
  views: ["game"],
  isTarget: true,
  readsSequence: true,
  decidingFields: ["parse"],
  hint: "Look for a longer copy, and undo any copy that costs more than its letters.",
  blank: { parse: "{this.mj}" },
  read(fields) {
    fields.allow("parse");
    readAmount(fields, "parse");
  },
  templates: (check) => [["parse", String(check.parse), "number"]],
  async mark(check, reply, { dealt, known, calculator }) {
    if (reply === SHOWN) return { isRight: false, said: "the optimum was shown" };
    const engine = await calculator.holding(dealt.state);
    const { letters } = (await gameTableOf(engine, dealt.state)).board;
    if (!SETTINGS.joins.test(reply) || reply.length >= letters.length)
      return { isRight: false, said: "no parse of this window" };
    const { bits } = await engine.ask((api) => api.score(letters, reply));
    return { isRight: isWithin(bits, amountOf(check.parse, known)), said: inBits(bits) };
  },
  solution: (check, known) => `a parse of at most ${filledIn(String(check.parse), known)} bits`,
  Reply({ dealt, onSend }) {
    const { joins } = state.value;
    const board = useJob(
      (context) =>
        calculating(
          context,
          async (calculator) => (await gameTableOf(await calculator.holding(dealt.state), dealt.state)).board,
        ),
      [dealt],
    ).value;
    return (
      <ReplyForm
        action="Check my parse"
        refusal={(!joins || !board) && "Make some copies on the board first."}
        onSend={() => onSend(board && wasShown(board) ? SHOWN : (joins ?? ""))}
      />
    );
  },
  Form: ({ check, onChange, picker }) => (
    <>
      <TextField
        label="At most, in bits"
        value={String(check.parse)}
        onInput={(most) => onChange({ parse: most })}
      />
      {picker("number", (mention) => onChange({ parse: mention }))}
    </>
  ),
};
