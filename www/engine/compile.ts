// Fetches and compiles the engine. Each possible failure has a message that names its cause.

import OLDEST_BROWSERS from "./oldest-browsers.json";

const MAGIC = "\0asm";

/** A module with one function, whose only local variable is a 128-bit vector. It is valid only with SIMD. */
const SIMD_PROBE = Uint8Array.of(
  ...[0, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
  ...[1, 4, 1, 0x60, 0, 0],
  ...[3, 2, 1, 0],
  ...[10, 6, 1, 4, 1, 1, 0x7b, 0x0b],
);

const COPY_AGAIN = "Whoever hosts this page should copy all of its files again.";

function requireSimd(): void {
  if (typeof WebAssembly === "undefined") {
    throw new Error("WebAssembly is switched off in this browser, as it is in some strict security modes.");
  }
  if (WebAssembly.validate(SIMD_PROBE)) return;
  const oldest = Object.entries(OLDEST_BROWSERS).map((browser) => browser.join(" "));
  throw new Error(
    `This browser is too old: it lacks WebAssembly SIMD. The oldest that work are ${oldest.join(", ")}.`,
  );
}

/** Is called with the number of the engine's bytes that have arrived. */
export type OnDownload = (bytes: number) => void;

async function readBody(response: Response, onDownload: OnDownload): Promise<ArrayBuffer> {
  const reader = response.body?.getReader();
  const pieces: BlobPart[] = [];
  let bytes = 0;
  for (let piece = await reader?.read(); piece && !piece.done; piece = await reader?.read()) {
    pieces.push(piece.value);
    bytes += piece.value.length;
    onDownload(bytes);
  }
  return new Blob(pieces).arrayBuffer();
}

async function download(address: string, file: string, onDownload: OnDownload): Promise<ArrayBuffer> {
  const failWith = (event: string) => (): never => {
    throw new Error(`${file} ${event}. Check the network, then reload.`);
  };
  const response = await fetch(address).catch(failWith("could not be fetched"));
  if (response.status === 404) throw new Error(`${file} is missing from the host (404). ${COPY_AGAIN}`);
  if (!response.ok) throw new Error(`${file} was not sent: the host answered ${response.status}.`);
  return readBody(response, onDownload).catch(failWith("stopped arriving part of the way"));
}

/** Explains why `bytes` did not compile. */
function faultIn(bytes: ArrayBuffer, file: string, error: unknown): string {
  const start = new TextDecoder().decode(bytes.slice(0, 200));
  if (start.trimStart().startsWith("<")) {
    return `${file} came as a web page. The host may lack the file, or the network may want a sign-in.`;
  }
  if (!MAGIC.startsWith(start.slice(0, MAGIC.length))) return `${file} is not WebAssembly. ${COPY_AGAIN}`;
  if (!WebAssembly.validate(bytes)) return `${file} is cut off or damaged. ${COPY_AGAIN}`;
  return `${file} is whole, but may not run here. A host's security policy must allow 'wasm-unsafe-eval'. (${error})`;
}

export async function compileFrom(
  address: string,
  onDownload: OnDownload = () => {},
): Promise<WebAssembly.Module> {
  requireSimd();
  const file = address.startsWith("data:") ? "Its code" : `Its file, ${address.split("/").at(-1)},`;
  // We avoid `compileStreaming`, because it fails on hosts that send a .wasm file with the wrong content
  // type.
  const bytes = await download(address, file, onDownload);
  return WebAssembly.compile(bytes).catch((error: unknown) => {
    throw new Error(faultIn(bytes, file, error));
  });
}
