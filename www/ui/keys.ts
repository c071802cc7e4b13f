import { useLayoutEffect, useRef } from "preact/hooks";

type KeyActions = Partial<Record<string, () => void>>;

/**
 * Adds keyboard shortcuts. They are ignored in a field or a dialog, and if another handler has used the key.
 */
export function useKeys(actions: KeyActions): void {
  const latest = useRef(actions);
  latest.current = actions;
  // The user may press a key as soon as the text is on screen, which is before an ordinary effect runs.
  useLayoutEffect(() => {
    const onKey = (event: KeyboardEvent) => {
      const action = latest.current[event.key];
      // A presenter's remote sends Page Up and Page Down, which a one-line field does not need.
      const takers = event.key.startsWith("Page")
        ? "textarea, select, dialog"
        : "input, textarea, select, dialog";
      const isTyping = event.target instanceof Element && event.target.closest(takers);
      if (!action || event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey || isTyping)
        return;
      event.preventDefault();
      action();
    };
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  }, []);
}
