import type { JSX } from "preact";
import { useEffect, useId, useRef, useState } from "preact/hooks";

interface Props {
  label: string;
  value: string | undefined;
  /** This receives `undefined` if the field is empty. */
  onCommit(value: string | undefined): void;
  help?: string;
  placeholder?: string;
  inputMode?: "numeric" | "decimal";
  suggestions?: JSX.Element[];
}

/** The value is committed once typing has paused for this long. */
const PAUSE_MS = 700;

/** A text field that commits its value on Enter, when it loses the focus, or after a pause. */
export function Field({ label, value = "", onCommit, help, suggestions, ...input }: Props) {
  const id = useId();
  const [typed, setTyped] = useState<string>();
  const timer = useRef<number>(undefined);
  const commit = (text: string) => {
    clearTimeout(timer.current);
    if (text.trim() !== value) onCommit(text.trim() || undefined);
  };
  useEffect(() => setTyped((text) => (text?.trim() === value ? text : undefined)), [value]);
  useEffect(() => () => clearTimeout(timer.current), []);
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <input
        {...input}
        id={id}
        type="text"
        list={suggestions && `${id}-list`}
        value={typed ?? value}
        autocomplete="off"
        spellcheck={false}
        aria-describedby={help && `${id}-help`}
        onInput={({ currentTarget: { value: text } }) => {
          setTyped(text);
          clearTimeout(timer.current);
          timer.current = window.setTimeout(() => commit(text), PAUSE_MS);
        }}
        onChange={(event) => commit(event.currentTarget.value)}
      />
      {suggestions && <datalist id={`${id}-list`}>{suggestions}</datalist>}
      {help && <small id={`${id}-help`}>{help}</small>}
    </div>
  );
}

interface TextProps {
  label: string;
  value: string;
  onInput(value: string): void;
  placeholder?: string;
  /** If this is set, the field has several lines. */
  rows?: number;
  name?: string;
}

/** A text field that reports every keystroke. */
export function TextField({ label, onInput, rows, ...input }: TextProps) {
  const id = useId();
  const receiveClassFiles = (event: Event) => onInput((event.currentTarget as HTMLInputElement).value);
  return (
    <div class="field">
      <label for={id}>{label}</label>
      {rows ? (
        <textarea {...input} {...{ id, rows }} class="prose" onInput={receiveClassFiles} />
      ) : (
        <input {...input} id={id} autocomplete="off" onInput={receiveClassFiles} />
      )}
    </div>
  );
}

interface SelectProps {
  label: string;
  value: string;
  onChange(value: string): void;
  help?: string;
  children: JSX.Element | (JSX.Element | JSX.Element[] | false)[];
}

export function Select({ label, value, onChange, help, children }: SelectProps) {
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <select
        id={id}
        value={value}
        aria-describedby={help && `${id}-help`}
        onChange={(event) => onChange(event.currentTarget.value)}
      >
        {children}
      </select>
      {help && <small id={`${id}-help`}>{help}</small>}
    </div>
  );
}

/** A button that opens the file chooser. */
export function FileButton({
  label,
  multiple,
  onFiles,
}: {
  label: string;
  multiple?: boolean;
  onFiles(files: File[]): void;
}) {
  return (
    <label class="button file">
      {label}
      <input
        type="file"
        multiple={multiple}
        onChange={({ currentTarget }) => {
          const files = [...(currentTarget.files ?? [])];
          // The field is cleared, because otherwise choosing the same file again would fire no event.
          currentTarget.value = "";
          onFiles(files);
        }}
      />
    </label>
  );
}
