// A multiple-choice question. `right` counts from 1.

import { useId } from "preact/hooks";
import { filledIn } from "../figures";
import type { Kind } from "./kind";
import { ReplyForm } from "./reply";

export const choice: Kind<{ choices: string[]; right: number }> = {
  key: "choices",
  name: "A choice",
  decidingFields: ["right"],
  mistakeField: "right",
  hint: "Look at the panels again, and try each choice against what they show.",
  blank: { choices: ["", ""], right: 1 },
  read(fields) {
    fields.allow("choices", "right");
    const choices = fields.list("choices");
    if (choices.length < 2 || !choices.every((text) => typeof text === "string" && text.trim()))
      throw fields.fault("choices", "there must be two or more, and none may be empty.");
    fields.number("right", 1, choices.length);
  },
  templates: ({ choices }) => choices.map((text) => ["choices", text]),
  mark: async ({ choices, right }, reply, { known }) => ({
    isRight: reply === String(right),
    said: filledIn(choices[Number(reply) - 1] ?? reply, known),
  }),
  solution: ({ choices, right }, known) => filledIn(choices[right - 1] ?? "", known),
  Reply({ check, known, typed: chosen, onType, onSend }) {
    const name = useId();
    return (
      <ReplyForm refusal={!chosen && "Choose one first."} onSend={() => onSend(chosen)}>
        <fieldset data-testid="reply" aria-label="Your answer">
          {check.choices.map((text, index) => (
            <label key={index}>
              <input
                type="radio"
                name={name}
                checked={chosen === String(index + 1)}
                onChange={() => onType(String(index + 1))}
              />
              {filledIn(text, known)}
            </label>
          ))}
        </fieldset>
      </ReplyForm>
    );
  },
  Form({ check: { choices, right }, onChange }) {
    const name = useId();
    const remove = (index: number) =>
      onChange({
        choices: choices.toSpliced(index, 1),
        right: right > index + 1 ? right - 1 : right === index + 1 ? 1 : right,
      });
    return (
      <fieldset class="stack">
        <legend>The choices, with the right one ticked</legend>
        {choices.map((text, index) => (
          <div key={index} class="choice">
            <input
              type="radio"
              name={name}
              aria-label={`Choice ${index + 1} is right`}
              checked={right === index + 1}
              onChange={() => onChange({ choices, right: index + 1 })}
            />
            <input
              aria-label={`Choice ${index + 1}`}
              value={text}
              onInput={(event) =>
                onChange({ choices: choices.with(index, event.currentTarget.value), right })
              }
            />
            <button
              type="button"
              class="quiet"
              aria-label={`Remove choice ${index + 1}`}
              disabled={choices.length <= 2}
              onClick={() => remove(index)}
            >
              ✕
            </button>
          </div>
        ))}
        <button type="button" onClick={() => onChange({ choices: [...choices, ""], right })}>
          Add a choice
        </button>
      </fieldset>
    );
  },
};
