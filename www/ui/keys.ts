import { useLayoutEffect, useRef } from "preact/hooks";

type KeyActions = Partial<Record<string, () => void>>;

/** Keys that work wherever the focus is, unless a field, a dialog or something nearer has taken them. */
export function useKeys(actions: KeyActions): void {
  const latest = useRef(actions);
  latest.current = actions;
  // A key may be pressed as soon as the words are on screen, which is before an ordinary effect runs.
  useLayoutEffect(() => {
    const onKey = (event: KeyboardEvent) => {
      const action = latest.current[event.key];
      // A field of one line has no use for a clicker's keys.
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
