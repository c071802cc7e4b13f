// Copy link: the address, how long it is, a QR code if it fits, and a demo file where a link cannot do.

import { useRef, useState } from "preact/hooks";
import { linkError, state, update } from "../state/address";
import { localSources, writeDemo } from "../state/demo";
import { bring } from "../state/incoming";
import { formatLink } from "../state/link";
import { download, stem } from "../ui/download";
import { counted } from "../ui/format";
import { lazy } from "../views/lazy";

/** What the largest QR code holds. Past about a third of that, it needs a large screen to scan. */
const QR_CHARACTERS = 2900;
/** Some mail and chat programs cut a longer link. */
const SAFE_CHARACTERS = 2000;

const QrCode = lazy("QrCode");

export function Share() {
  const dialog = useRef<HTMLDialogElement>(null);
  const [shared, setShared] = useState<{ link: string; copied: boolean }>();
  const open = async () => {
    // A link that was typed has no check, so the address becomes the one that is copied.
    if (!linkError.value) update({});
    const link = location.href.replace(/#.*/s, "") + formatLink(state.value);
    // There is no clipboard on a plain-http page, and a browser may refuse it anywhere.
    const copied = await (navigator.clipboard?.writeText(link).then(
      () => true,
      () => false,
    ) ?? false);
    setShared({ link, copied });
    dialog.current?.showModal();
  };
  const saveDemo = () => {
    dialog.current?.close();
    void bring(async () => {
      const demo = await writeDemo(state.value);
      return () => download(demo, `${stem(state.value.source.name)}.bpbdemo`);
    });
  };
  const local = localSources(state.value);
  const length = shared?.link.length ?? 0;
  return (
    <>
      <button type="button" class="primary" onClick={open}>
        Copy link
      </button>
      <dialog ref={dialog} aria-label="Share this view" onClose={() => setShared(undefined)}>
        {shared && (
          <div class="stack">
            <h2>{shared.copied ? "Link copied" : "Copy this link"}</h2>
            <input
              readOnly
              aria-label="Link"
              value={shared.link}
              onFocus={(event) => event.currentTarget.select()}
            />
            <p>
              It is {counted(length, "character")} long
              {length > QR_CHARACTERS ? ", too long for a QR code" : ""}.
              {length > SAFE_CHARACTERS &&
                " Some mail programs cut links this long; if one does, the page will say so."}
              {location.protocol === "file:" &&
                " It names this copy of the page, so on another computer use a demo file."}
            </p>
            {local.length > 0 && (
              <p class="note">
                <b>{local.map(({ name }) => name).join(" and ")}</b> cannot travel in a link, which will ask
                for the file. Send a demo file in its place, or fetch the sequence by accession or address.
              </p>
            )}
            {length <= QR_CHARACTERS && local.length === 0 && <QrCode link={shared.link} />}
            <form method="dialog" class="toolbar">
              <button type="button" onClick={saveDemo}>
                Save a demo file
              </button>
              <span class="spacer" />
              <button type="submit">Close</button>
            </form>
          </div>
        )}
      </dialog>
    </>
  );
}
