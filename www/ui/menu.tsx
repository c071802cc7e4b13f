// A button that opens a list of actions. The list is a dialog, so it keeps the focus and closes on Escape.

import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { attempt } from "../state/faults";
import { placeBeside } from "./place";

interface Props {
  /** This is the accessible name of the button and of the list. */
  label: string;
  face?: ComponentChildren;
  /** This is the CSS class of the button. */
  class?: string;
  listClass?: string;
  isCurrent?: boolean;
  children: ComponentChildren;
}

function moveFocus(event: KeyboardEvent) {
  const by = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  const items = [
    ...(event.currentTarget as HTMLElement).querySelectorAll<HTMLElement>(".item:not(:disabled)"),
  ];
  if (!by || !items.includes(event.target as HTMLElement)) return;
  event.preventDefault();
  items.at((items.indexOf(event.target as HTMLElement) + by) % items.length)?.focus();
}

export function Menu({ label, face, class: kind = "quiet", listClass = "", isCurrent, children }: Props) {
  const button = useRef<HTMLButtonElement>(null);
  const dialog = useRef<HTMLDialogElement>(null);
  const [isOpen, setOpen] = useState(false);
  useLayoutEffect(() => {
    if (!dialog.current || !button.current) return;
    dialog.current.showModal();
    placeBeside(dialog.current, button.current);
  }, [isOpen]);
  // The contents fill the dialog, so a click on the dialog element itself is a click on its backdrop.
  const closeIfDone = ({ target }: MouseEvent) =>
    (target === dialog.current || (target as Element).closest(".item")) && dialog.current?.close();
  return (
    <>
      <button
        ref={button}
        type="button"
        class={kind}
        aria-label={face === undefined || typeof face !== "string" ? label : undefined}
        aria-haspopup="dialog"
        aria-current={isCurrent ? "page" : undefined}
        onClick={() => setOpen(true)}
      >
        {face ?? "⋯"}
      </button>
      {isOpen && (
        <dialog
          ref={dialog}
          class={`menu ${listClass}`}
          aria-label={label}
          onClickCapture={closeIfDone}
          onKeyDown={moveFocus}
          onClose={() => setOpen(false)}
        >
          <div>{children}</div>
        </dialog>
      )}
    </>
  );
}

interface ItemProps {
  /** If the action fails, the page shows the error. */
  action(): unknown;
  /** This is set for an item that can be switched on and off. */
  isOn?: boolean;
  disabled?: boolean;
  about?: string;
  children: ComponentChildren;
}

export function Item({ action, isOn, disabled, about, children }: ItemProps) {
  return (
    <button
      type="button"
      class="item"
      aria-pressed={isOn}
      disabled={disabled}
      onClick={() => attempt(action)}
    >
      {children}
      {about && <small>{about}</small>}
    </button>
  );
}
