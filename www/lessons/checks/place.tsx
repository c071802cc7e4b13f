// A question that is answered by clicking on the plot. The reply is a position in a record. A prefix such as
// `#2:` names any record but the first.

import { useEffect } from "preact/hooks";
import { useJob } from "../../engine/job";
import type { Place } from "../../engine/types";
import { state } from "../../state/address";
import { TextField } from "../../ui/field";
import { count } from "../../ui/format";
import { calculating } from "../calculator";
import { filledIn, spanIn } from "../figures";
import type { Kind } from "./kind";
import { type Amount, amountOf, readWithin } from "./numbers";
import { LineReply } from "./reply";

function placeIn(reply: string): Place | undefined {
  const [, record = "1", position] = /^(?:#(\d+):)?(\d+)$/.exec(reply.replace(/[\s,.]/g, "")) ?? [];
  return position === undefined ? undefined : { record: Number(record) - 1, position: Number(position) };
}

const spelled = ({ record, position }: Place) => (record > 0 ? `#${record + 1}:` : "") + count(position);

const isInOrder = (a: Place, b: Place) =>
  a.record < b.record || (a.record === b.record && a.position <= b.position);

export const place: Kind<{ place: string; within?: Amount }> = {
  key: "place",
  name: "A place on the plot",
  views: ["explore", "windows"],
  hidesSelection: true,
  readsSequence: true,
  decidingFields: ["place", "within"],
  mistakeField: "place",
  hint: "Look for the stretch where the plot differs from the rest, and click in its middle.",
  blank: { place: "" },
  read(fields) {
    fields.allow("place", "within");
    if (!spanIn(fields.text("place")) && !/^\{\w+\.\w+\}$/.test(fields.text("place").trim()))
      throw fields.fault(
        "place",
        "it must be bases, such as 443-573, or one figure, such as {this.repeatPlace}.",
      );
    if (fields.has("within")) readWithin(fields);
  },
  templates: (check) => [["place", check.place, "place"]],
  async mark(check, reply, { dealt, known, calculator }) {
    const span = spanIn(check.place, known);
    const given = placeIn(reply);
    const within = Math.round(amountOf(check.within ?? 0, known));
    if (!span) throw new Error(`${check.place} is not a place on this sequence.`);
    const engine = await calculator.holding(dealt.state);
    const first = await engine.ask((api) => api.place(Math.max(0, span.start - within)));
    const last = await engine.ask((api) => api.place(span.end - 1 + within));
    return { isRight: given !== undefined && isInOrder(first, given) && isInOrder(given, last), said: reply };
  },
  solution: (check, known) => filledIn(check.place, known),
  Reply({ dealt, typed, onType, onSend }) {
    const { sel } = state.value;
    const clicked = useJob(
      (context) =>
        calculating(context, async (calculator) =>
          sel === undefined
            ? undefined
            : (await calculator.holding(dealt.state)).ask((api) => api.place(Number(sel) - 1)),
        ),
      [sel, dealt],
    ).value;
    useEffect(() => clicked && onType(spelled(clicked)), [clicked]);
    return (
      <LineReply
        label="The position"
        placeholder="click the plot"
        refusal={!placeIn(typed) && "Click the place on the plot, or type its position."}
        value={typed}
        onInput={onType}
        onSend={onSend}
      />
    );
  },
  Form: ({ check, onChange, picker }) => (
    <>
      <div class="row">
        <TextField
          label="The right place"
          placeholder="443-573"
          value={check.place}
          onInput={(at) => onChange({ ...check, place: at })}
        />
        <TextField
          label="Give or take, bases"
          value={String(check.within ?? "")}
          onInput={(within) => onChange({ ...check, within: within || undefined })}
        />
      </div>
      {picker("place", (mention) => onChange({ ...check, place: mention }))}
    </>
  ),
};
