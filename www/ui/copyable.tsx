import { useState } from "preact/hooks";

interface Props {
  label: string;
  /** This is the text of the button. */
  action: string;
  text: string;
}

export function Copyable({ label, action, text }: Props) {
  const [tried, setTried] = useState<{ text: string; isCopied: boolean }>();
  // A page served over plain HTTP has no clipboard, and a browser may refuse it on any page.
  const copy = () =>
    Promise.resolve()
      .then(() => navigator.clipboard.writeText(text))
      .then(
        () => setTried({ text, isCopied: true }),
        () => setTried({ text, isCopied: false }),
      );
  return (
    <div class="field">
      <div class="unbroken">
        <input readOnly aria-label={label} value={text} onFocus={(event) => event.currentTarget.select()} />
        <button type="button" class="primary" onClick={copy}>
          {action}
        </button>
      </div>
      {tried?.text === text && (
        <small role="status">
          {tried.isCopied ? "Copied." : "The browser would not copy it. Select it, and copy it yourself."}
        </small>
      )}
    </div>
  );
}
