import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { Form } from "../../ui/form";

interface Props {
  /** This says why the reply cannot be accepted. A refused reply does not count as a try. */
  refusal?: string | false;
  action?: string;
  onSend(): void;
  children?: ComponentChildren;
}

/** The fields of a reply, and the button that sends it. Enter sends it too. */
export function ReplyForm({ refusal, action = "Check", onSend, children }: Props) {
  const [wasTried, setTried] = useState(false);
  const submit = () => {
    setTried(Boolean(refusal));
    if (!refusal) onSend();
  };
  return (
    <Form class="reply" onSubmit={submit}>
      {children}
      <button type="submit" class="primary">
        {action}
      </button>
      {wasTried && refusal && (
        <p role="alert" class="failed">
          {refusal}
        </p>
      )}
    </Form>
  );
}

interface LineProps {
  label: string;
  placeholder: string;
  refusal: string | false;
  value: string;
  onInput(value: string): void;
  onSend(reply: string): void;
}

/** A reply that is typed on one line. */
export function LineReply({ label, placeholder, refusal, value, onInput, onSend }: LineProps) {
  return (
    <ReplyForm refusal={refusal} onSend={() => onSend(value.trim())}>
      <input
        data-testid="reply"
        aria-label={label}
        placeholder={placeholder}
        autocomplete="off"
        value={value}
        onInput={(event) => onInput(event.currentTarget.value)}
      />
    </ReplyForm>
  );
}
