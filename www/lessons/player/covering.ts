import { useLayoutEffect } from "preact/hooks";
import { state } from "../../state/address";
import { covers } from "../../state/covers";
import { coversOf } from "../checks";
import type { Page } from "../page";

/** Covers the figures that would answer a step's question, for as long as it is open. */
export function useCovers(page: Page | undefined, isOpen: boolean): void {
  const { show, written } = state.value;
  // A link of release 1 names no panels, and has to go on showing its size.
  const isCovering = isOpen && (show !== undefined || written !== undefined);
  useLayoutEffect(() => {
    covers.value = page && isCovering ? coversOf(page) : [];
    return () => {
      covers.value = [];
    };
  }, [page, isCovering]);
}
