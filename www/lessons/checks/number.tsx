// A question that is answered with a number, within a tolerance.

import { TextField } from "../../ui/field";
import { filledIn, type Known } from "../figures";
import type { Kind } from "./kind";
import {
  type Amount,
  amountOf,
  readAmount,
  readingsOf,
  readWithin,
  usualTolerance,
  valuesOf,
} from "./numbers";
import { LineReply } from "./reply";

type Check = { number: Amount; within?: Amount };

/** This margin keeps a reply at the very edge of the tolerance from failing through a rounding error. */
const ROUNDING = 1e-9;

const NO_FIGURES: Known = new Map();

const isPercentage = (text: string) => text.trim().endsWith("%");

/** A proportion may be typed either way: 0.25 is accepted for 25%, and 25% for 0.25. */
function meaningsOf(reply: string, isPercentageWanted: boolean): number[] {
  const values = valuesOf(reply);
  if (isPercentage(reply) === isPercentageWanted) return values;
  return [...values, ...values.map((value) => (isPercentageWanted ? value * 100 : value / 100))];
}

const tidy = (value: number) => value.toLocaleString("en-US", { maximumSignificantDigits: 6 });

function AcceptedRange({ check, known = NO_FIGURES }: { check: Check; known?: Known }) {
  const right = amountOf(check.number, known);
  const within = amountOf(check.within ?? 0, known);
  if (Number.isNaN(right + within)) return null;
  const range = within === 0 ? `only ${tidy(right)}` : `${tidy(right - within)} to ${tidy(right + within)}`;
  return <small data-testid="accepted">It accepts {range}.</small>;
}

/** Changes the right number. The tolerance changes with it, unless the author has set the tolerance. */
function withNumber(check: Check, right: string, known = NO_FIGURES): Check {
  const usualFor = (amount: Amount) => usualTolerance(amountOf(amount, known));
  const isUsual = check.within === undefined || amountOf(check.within, known) === usualFor(check.number);
  if (!isUsual) return { ...check, number: right };
  // The tolerance is written as a plain decimal, because a check does not accept an exponent.
  const within = usualFor(right).toLocaleString("en-US", { useGrouping: false, maximumFractionDigits: 20 });
  return { number: right, within: Number.isNaN(usualFor(right)) ? undefined : within };
}

export const number: Kind<Check> = {
  key: "number",
  name: "A number",
  decidingFields: ["number", "within"],
  mistakeField: "number",
  hint: "Read the question again, and check which unit it asks for.",
  blank: { number: "" },
  read(fields) {
    fields.allow("number", "within");
    readAmount(fields, "number");
    if (fields.has("within")) readWithin(fields);
  },
  templates: (check) => [["number", String(check.number), "number"]],
  async mark({ number: right, within }, reply, { known }) {
    const figure = typeof right === "string" ? known.get(right.trim()) : undefined;
    // A figure is also right when it is rounded as the page prints it.
    const rights = [amountOf(right, known), ...(figure ? readingsOf(figure.text).slice(0, 1) : [])];
    const most = amountOf(within ?? 0, known) + ROUNDING;
    const meanings = meaningsOf(reply, isPercentage(figure?.text ?? String(right)));
    const isRight = meanings.some((value) => rights.some((wanted) => Math.abs(value - wanted) <= most));
    return { isRight, said: reply };
  },
  precision({ within = 0 }) {
    const most = amountOf(within, NO_FIGURES);
    return most === 0 ? "Give the exact number." : `Be right to within ${tidy(most)}.`;
  },
  solution: (check, known) => filledIn(String(check.number), known),
  Reply: ({ typed, onType, onSend }) => (
    <LineReply
      label="Your answer"
      placeholder="a number"
      refusal={valuesOf(typed).length === 0 && "Type one number, such as 12, 1.5, 7/3 or log2(6)."}
      value={typed}
      onInput={onType}
      onSend={onSend}
    />
  ),
  Form: ({ check, known, onChange, picker }) => (
    <>
      <div class="row">
        <TextField
          label="The right number"
          value={String(check.number)}
          onInput={(right) => onChange(withNumber(check, right, known))}
        />
        <TextField
          label="Give or take"
          value={String(check.within ?? "")}
          onInput={(within) => onChange({ ...check, within: within || undefined })}
        />
      </div>
      {picker("number", (mention) => onChange(withNumber(check, mention, known)))}
      <AcceptedRange {...{ check, known }} />
    </>
  ),
};
