// The header while the page is presented or embedded. It has only a way back to the full page.

import { state, update } from "../state/address";
import { carriedAnswers } from "../state/carried";
import { addressOf } from "../state/link";
import { useKeys } from "../ui/keys";

const leave = () => update({ mode: undefined });

export function BareHeader() {
  const isEmbedded = state.value.mode === "embed";
  useKeys(isEmbedded ? {} : { Escape: leave });
  return (
    <header class="bare">
      <h1 class="unseen">Bits per Base</h1>
      {isEmbedded ? (
        <a
          href={addressOf({ ...state.value, mode: undefined, answers: carriedAnswers.value })}
          target="_blank"
          rel="noopener"
        >
          Open in Bits per Base ↗
        </a>
      ) : (
        <button type="button" class="quiet" aria-label="Stop presenting" onClick={leave}>
          ✕
        </button>
      )}
    </header>
  );
}
