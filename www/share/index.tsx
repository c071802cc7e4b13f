// Copy link: the address, how long it is, a QR code if it fits, and a demo file where a link cannot do.

import { useRef, useState } from "preact/hooks";
import { encode } from "uqr";
import { Canvas } from "../plots/canvas";
import { state } from "../state/address";
import { localSources, writeDemo } from "../state/demo";
import { bring } from "../state/incoming";
import { formatLink } from "../state/link";
import { download, stem } from "../ui/download";
import { counted } from "../ui/format";

/** What the largest QR code holds. Past about a third of that, it needs a large screen to scan. */
const QR_CHARACTERS = 2900;
/** Some mail and chat programs cut a longer link. */
const SAFE_CHARACTERS = 2000;

function QrCode({ link }: { link: string }) {
  const { data, size } = encode(link, { ecc: "L", border: 4 });
  const cell = Math.max(2, Math.floor(Math.min(420, innerWidth - 70) / size));
  const draw = (context: CanvasRenderingContext2D) => {
    // Scanners want dark on light, whatever the theme.
    context.fillStyle = "#fff";
    context.fillRect(0, 0, size * cell, size * cell);
    context.fillStyle = "#000";
    for (const [y, row] of data.entries())
      for (const [x, isDark] of row.entries()) if (isDark) context.fillRect(x * cell, y * cell, cell, cell);
  };
  return (
    <Canvas
      width={size * cell}
      height={size * cell}
      label="QR code of the link above"
      draw={draw}
      inputs={[link]}
    />
  );
}

export function Share() {
  const dialog = useRef<HTMLDialogElement>(null);
  const [shared, setShared] = useState<{ link: string; copied: boolean }>();
  const open = async () => {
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
