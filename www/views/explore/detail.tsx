// The phrase under the pointer, or the selected one, in words.

import type { Detail } from "../../engine/types";
import { bits, counted } from "../../ui/format";
import { KIND_NAMES } from "../../ui/kinds";

export function PhraseDetail({ detail, onPick }: { detail?: Detail; onPick(base: number): void }) {
  if (!detail) {
    return (
      <p class="detail muted">
        Point at a phrase or a plot to see what is copied and what it costs; click to select. On a plot,
        scroll to zoom and drag to pan.
      </p>
    );
  }
  const { kind, bases, place, letters, source, gains } = detail;
  const length = bases.end - bases.start;
  return (
    <p class="detail" data-testid="detail">
      <span class="swatch" style={{ background: `var(--${kind})` }} /> <b>{place}</b>{" "}
      <code>{letters + (length > letters.length ? "…" : "")}</code> {KIND_NAMES[kind]}
      {source && " of "}
      {source?.in_reference && `the reference's ${source.place}`}
      {source && !source.in_reference && (
        <button type="button" class="link" onClick={() => onPick(source.bases.start)}>
          {source.place}
        </button>
      )}
      {length > 1 && `, ${counted(length, "base")}`}: <b>{bits(detail.bits)} bits</b> in place of{" "}
      {bits(detail.plain_bits)}.{" "}
      <span class="muted">
        Saved up to {detail.gains_place}: {bits(gains[0])} bits, lifted {bits(gains[1])}.
      </span>
    </p>
  );
}
