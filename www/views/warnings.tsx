// Shows the reader's warnings in one line, under the summary of any view.

import { state, update } from "../state/address";
import { warningsOf } from "../state/warnings";
import { counted } from "../ui/format";

const RECORDS = "records";

export function ReadingWarnings() {
  const warnings = warningsOf(state.value);
  if (warnings.length === 0) return null;
  const ids = state.value.show?.split(",") ?? [];
  const isOpen = ids.includes(RECORDS);
  const others = ids.filter((id) => id !== RECORDS);
  const toggle = () =>
    update({ show: (isOpen ? others : [RECORDS, ...others]).join(",") || undefined, big: undefined });
  return (
    <p class="warnings" role="status" data-testid="warnings">
      <b>{counted(warnings.length, "warning")}:</b> <span>{warnings.join(" ")}</span>{" "}
      <button type="button" class="link" aria-expanded={isOpen} onClick={toggle}>
        {isOpen ? "Hide" : "What was read"}
      </button>
    </p>
  );
}
