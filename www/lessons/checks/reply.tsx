import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { Form } from "../../ui/form";

interface Props {
  /** Why the reply cannot be taken, if so. It then does not count as a try. */
  refusal?: string | false;
  action?: string;
  onSend(): void;
  children?: ComponentChildren;
}

/** The fields of a reply, and the button that sends it. So does Enter. */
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

/** A reply that is one typed line. */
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
