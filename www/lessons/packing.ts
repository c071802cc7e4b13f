// Compresses text for a link or a message, as raw deflate (RFC 1951) in base64url.

import { fromBase64, toBase64Url } from "../state/base64";

export async function packText(text: string): Promise<string> {
  const packed = await new Response(
    new Blob([text]).stream().pipeThrough(new CompressionStream("deflate-raw")),
  ).arrayBuffer();
  return toBase64Url(new Uint8Array(packed));
}

async function inflate(packed: string, mostBytes: number): Promise<Blob | "too large"> {
  const stream = new Blob([fromBase64(packed)]).stream().pipeThrough(new DecompressionStream("deflate-raw"));
  const reader = stream.getReader();
  const pieces: BlobPart[] = [];
  let bytes = 0;
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
    bytes += piece.value.length;
    if (bytes > mostBytes) return reader.cancel().then(() => "too large");
    pieces.push(piece.value);
  }
  return new Blob(pieces);
}

/**
 * Returns `undefined` if the text is cut off or damaged. Throws an error, which calls the text `what`, as
 * soon as it passes the limit.
 */
export async function unpackText(
  packed: string,
  what: string,
  mostMegabytes: number,
): Promise<string | undefined> {
  const inflated = await inflate(packed, mostMegabytes << 20).catch(() => undefined);
  if (inflated === "too large")
    throw new Error(`${what} unpacks to more than the limit of ${mostMegabytes} MiB.`);
  return inflated?.text();
}
