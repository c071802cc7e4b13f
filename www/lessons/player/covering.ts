import { useLayoutEffect } from "preact/hooks";
import { state } from "../../state/address";
import { covers } from "../../state/covers";
import type { Page } from "../../state/lesson";
import { coversOf } from "../checks";

/** Hides the figures that would answer a step's question, while that question is open. */
export function useCovers(page: Page | undefined, isOpen: boolean): void {
  const { show, written } = state.value;
  // A link of release 1 names no panels. It must still show its size, so nothing is hidden.
  const isCovering = isOpen && (show !== undefined || written !== undefined);
  useLayoutEffect(() => {
    covers.value = page && isCovering ? coversOf(page) : [];
    return () => {
      covers.value = [];
    };
  }, [page, isCovering]);
}
