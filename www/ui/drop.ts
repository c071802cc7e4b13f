import { useEffect, useState } from "preact/hooks";

/** Takes files dropped anywhere on the page, and says whether some are being dragged over it. */
export function useDrop(onFiles: (files: File[]) => void): boolean {
  const [over, setOver] = useState(false);
  useEffect(() => {
    const listeners = new AbortController();
    const on = (type: "dragover" | "dragleave" | "drop", handle: (event: DragEvent) => void) =>
      document.addEventListener(
        type,
        (event) => {
          if (!event.dataTransfer?.types.includes("Files")) return;
          event.preventDefault();
          setOver(type === "dragover");
          handle(event);
        },
        { signal: listeners.signal },
      );
    on("dragover", () => {});
    on("dragleave", () => {});
    on("drop", (event) => onFiles([...(event.dataTransfer?.files ?? [])]));
    return () => listeners.abort();
  }, []);
  return over;
}
