// Shows a link to copy, its length, and a QR code if the link fits in one.

import type { ComponentChildren } from "preact";
import { Copyable } from "../ui/copyable";
import { counted } from "../ui/format";
import { QrCode } from "./qr";

/** The largest QR code holds this many characters. Above a third of this, it needs a large screen to scan. */
const QR_CHARACTERS = 2900;
/** Some mail and chat programs cut a longer link. */
const SAFE_CHARACTERS = 2000;

interface Props {
  link: string;
  /** This is true if the link also needs a file. It then gets no QR code. */
  isPartial?: boolean;
  /** This content is shown between the link and its QR code. */
  children?: ComponentChildren;
}

export function LinkAndCode({ link, isPartial, children }: Props) {
  return (
    <>
      <Copyable label="Link" action="Copy link" text={link} />
      <p class="muted">
        It is {counted(link.length, "character")} long
        {link.length > QR_CHARACTERS ? ", too long for a QR code" : ""}.
        {link.length > SAFE_CHARACTERS &&
          " Some mail programs cut links this long; if one does, the page will say so."}
        {location.protocol === "file:" &&
          " It points to the page on this computer. For another computer, save a demo file."}
      </p>
      {children}
      {link.length <= QR_CHARACTERS && !isPartial && <QrCode link={link} />}
    </>
  );
}
