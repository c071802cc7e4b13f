/** The page around an iframe can forbid downloads, and the browser then drops them with no error. */
export const isInFrame = () => window.top !== window.self;

/** Saves a file through the browser's downloads. */
export function download(contents: Blob | Uint8Array | string, name: string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([contents as BlobPart], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  // The browser may still be reading the file when the click returns.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
