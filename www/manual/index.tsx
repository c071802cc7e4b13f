// Shows the manual in a dialog. It does not change the address, because the address holds the page's state.

import docs from "virtual:manual";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { type Place, Reader } from "./reader";
import "./manual.css";

export function Manual({ onClose }: { onClose(): void }) {
  const dialog = useRef<HTMLDialogElement>(null);
  const [place, setPlace] = useState<Place>({ takesFocus: true });
  const doc = docs.find(({ name }) => name === place.name) ?? docs[0];
  useLayoutEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog
      ref={dialog}
      class="manual"
      aria-label="Manual"
      onClose={() => onClose()}
      // Keys that scroll the text must not also step the page behind it.
      onKeyDown={(event) => event.stopPropagation()}
    >
      <div class="manual-bar">
        <h2>Manual</h2>
        <select
          aria-label="Page of the manual"
          value={doc.name}
          onChange={(event) => setPlace({ name: event.currentTarget.value })}
        >
          {docs.map(({ name, title }) => (
            <option key={name} value={name}>
              {title}
            </option>
          ))}
        </select>
        <button type="button" onClick={() => dialog.current?.close()}>
          Close
        </button>
      </div>
      <nav class="manual-list" aria-label="Pages of the manual">
        {docs.map(({ name, title, about }) => (
          <button
            key={name}
            type="button"
            title={about}
            aria-current={name === doc.name ? "page" : undefined}
            onClick={() => setPlace({ name, takesFocus: true })}
          >
            {title}
          </button>
        ))}
      </nav>
      <Reader key={doc.name} doc={doc} place={place} onFollow={setPlace} />
    </dialog>
  );
}
