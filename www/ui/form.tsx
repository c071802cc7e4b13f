// A form that also works in a sandboxed iframe, where the browser does not submit forms.

import type { ComponentChildren } from "preact";

interface Props {
  class: string;
  onSubmit(form: HTMLFormElement): void;
  children: ComponentChildren;
}

/** The submit button submits the form, and so does Enter in any field. Shift+Enter starts a new line. */
export function Form({ onSubmit, children, ...attributes }: Props) {
  const submit = (event: Event) => {
    event.preventDefault();
    const form = event.currentTarget as HTMLFormElement;
    if (form.reportValidity()) onSubmit(form);
  };
  const onClick = (event: MouseEvent) => {
    if ((event.target as Element).closest("[type=submit]")) submit(event);
  };
  const onKeyDown = (event: KeyboardEvent) => {
    const isInField = (event.target as Element).matches("input, textarea");
    if (event.key === "Enter" && isInField && !event.shiftKey && !event.isComposing) submit(event);
  };
  return (
    <form {...attributes} {...{ onClick, onKeyDown }} onSubmit={submit}>
      {children}
    </form>
  );
}
