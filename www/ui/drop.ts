import { useLayoutEffect, useState } from "preact/hooks";

export interface Receivers {
  onFiles(files: File[]): void;
  onText(text: string): void;
}

/**
 * Receives files and text that are dropped or pasted outside a field. Returns whether files are being dragged
 * over the page.
 */
export function useDropAndPaste({ onFiles, onText }: Receivers): boolean {
  const [over, setOver] = useState(false);
  // The listeners are added before the first paint, so that an early drop is not lost.
  useLayoutEffect(() => {
    const listeners = new AbortController();
    const options = { signal: listeners.signal };
    const onDrag = (event: DragEvent) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      setOver(event.type === "dragover");
      if (event.type === "drop") onFiles([...event.dataTransfer.files]);
    };
    const onPaste = (event: ClipboardEvent) => {
      if (
        event.target instanceof Element &&
        event.target.closest("input, textarea, dialog, [contenteditable]")
      )
        return;
      // A spreadsheet copies its cells both as text and as a picture. The user means the text.
      const text = event.clipboardData?.getData("text");
      const files = [...(event.clipboardData?.files ?? [])];
      if (files.some(({ type }) => !type.startsWith("image/"))) onFiles(files);
      else if (text?.trim()) onText(text);
    };
    for (const type of ["dragover", "dragleave", "drop"] as const)
      document.addEventListener(type, onDrag, options);
    document.addEventListener("paste", onPaste, options);
    return () => listeners.abort();
  }, []);
  return over;
}
