// Shows the figure so far of a long run. No finished stream backs it yet, so it is labelled as unfinished.

import type { ReadonlySignal } from "@preact/signals";
import type { Stage } from "../../engine/client";
import { decimal } from "../../ui/format";

export function Unfinished({ progress }: { progress: ReadonlySignal<Stage> }) {
  const { growing } = progress.value;
  if (!growing) return null;
  return (
    <p class="ratio unfinished" data-testid="unfinished">
      <b>{decimal(growing.bits_per_base, 2)}</b>{" "}
      <span>bits per {growing.plain_bits === 2 ? "base" : "residue"} so far, unfinished</span>
    </p>
  );
}
