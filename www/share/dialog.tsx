// The dialog for sharing a view as a link, a QR code, an iframe or a demo file.

import { useEffect } from "preact/hooks";
import { linkError, state, update } from "../state/address";
import { localSources, writeDemo } from "../state/demo";
import { attempt } from "../state/faults";
import { addressOf } from "../state/link";
import { fileStem, pageName } from "../state/names";
import { Copyable } from "../ui/copyable";
import { download } from "../ui/download";
import { Modal } from "../ui/modal";
import { LinkAndCode } from "./link";
import { iframeOf } from "./snippet";

export function ShareDialog({ onClose }: { onClose(): void }) {
  // A link that was typed has no checksum. This update writes the complete link into the address bar.
  useEffect(() => {
    if (!linkError.value) update({});
  }, []);
  const current = state.value;
  const link = addressOf(current);
  const local = localSources(current);
  const write = (key: "title" | "note") => (event: Event) =>
    update({ [key]: (event.currentTarget as HTMLInputElement).value || undefined }, key);
  const saveDemo = () => {
    onClose();
    attempt(async () => download(await writeDemo(current), `${fileStem(current)}.bpbdemo`));
  };
  return (
    <Modal title="Share this view" onClose={onClose}>
      <div class="stack">
        <label class="field">
          Title
          <input value={current.title ?? ""} placeholder="optional" onInput={write("title")} />
        </label>
        <label class="field">
          Note
          <textarea
            rows={2}
            value={current.note ?? ""}
            placeholder="What should they look at?"
            onInput={write("note")}
          />
        </label>
        <LinkAndCode link={link} isPartial={local.length > 0}>
          {local.length > 0 && (
            <p class="note">
              <b>{local.map(({ name }) => name).join(" and ")}</b> is too long for a link, so the link will
              ask for the file. Send a demo file instead, or fetch the sequence by accession or address.
            </p>
          )}
          <Copyable
            label="Iframe"
            action="Copy iframe"
            text={iframeOf(addressOf({ ...current, mode: "embed" }), pageName(current))}
          />
          <p class="muted">
            For a course page. It shows the panels that you chose, or only the first panel if you chose none.{" "}
            <button type="button" class="link" onClick={saveDemo}>
              Save a demo file
            </button>
          </p>
        </LinkAndCode>
      </div>
    </Modal>
  );
}
