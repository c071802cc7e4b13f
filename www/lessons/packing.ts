// Text made short enough for a link or a message: raw deflate, in base64url.

import { fromBase64, toBase64Url } from "../state/base64";

/** Far more than any lesson's words, and too little for a forged one to do harm. */
const MOST_BYTES = 8 << 20;

export async function packText(text: string): Promise<string> {
  const packed = await new Response(
    new Blob([text]).stream().pipeThrough(new CompressionStream("deflate-raw")),
  ).arrayBuffer();
  return toBase64Url(new Uint8Array(packed));
}

/** Undefined if it is cut off, damaged or absurdly long. */
export async function unpackText(packed: string): Promise<string | undefined> {
  try {
    const reader = new Blob([fromBase64(packed)])
      .stream()
      .pipeThrough(new DecompressionStream("deflate-raw"))
      .getReader();
    const pieces: BlobPart[] = [];
    for (let [piece, bytes] = [await reader.read(), 0]; !piece.done; piece = await reader.read()) {
      bytes += piece.value.length;
      if (bytes > MOST_BYTES) return await reader.cancel().then(() => undefined);
      pieces.push(piece.value);
    }
    return await new Blob(pieces).text();
  } catch {
    return undefined;
  }
}
