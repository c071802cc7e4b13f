import { useLayoutEffect, useState } from "preact/hooks";

export interface Receivers {
  onFiles(files: File[]): void;
  onText(text: string): void;
}

/** Takes what is dropped or pasted anywhere but in a field, and says whether files are being dragged over the page. */
export function useDropAndPaste({ onFiles, onText }: Receivers): boolean {
  const [over, setOver] = useState(false);
  // Not after the first paint: a file dropped before then would be lost.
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
      // A spreadsheet copies its cells as text and as a picture. The text is what was meant.
      const [text, files] = [event.clipboardData?.getData("text"), [...(event.clipboardData?.files ?? [])]];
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
