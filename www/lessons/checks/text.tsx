// A question that is answered in free text, which only the teacher can mark.

import type { Kind } from "./kind";
import { ReplyForm } from "./reply";

export const text: Kind<{ text: true }> = {
  key: "text",
  name: "Free text, for you to read",
  isRevisable: true,
  isForTeacher: true,
  decidingFields: [],
  blank: { text: true },
  read(fields) {
    fields.allow("text");
    if (fields.values.text !== true) throw fields.fault("text", "it must be true.");
  },
  templates: () => [],
  mark: async (_, reply) => ({ said: reply }),
  Reply({ typed, onType, onSend }) {
    return (
      <ReplyForm
        action="Done"
        refusal={!typed.trim() && "Write something first."}
        onSend={() => onSend(typed.trim())}
      >
        <textarea
          data-testid="reply"
          aria-label="Your answer"
          rows={2}
          value={typed}
          onInput={(event) => onType(event.currentTarget.value)}
        />
      </ReplyForm>
    );
  },
  Form: () => null,
};
