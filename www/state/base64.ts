// Base64 encoding, for links and lesson files.

/** This is a multiple of three, so that only the last piece needs padding. */
const PIECE_BYTES = 3 << 13;

export function toBase64(bytes: Uint8Array): string {
  const pieces = [];
  for (let start = 0; start < bytes.length; start += PIECE_BYTES)
    pieces.push(btoa(String.fromCharCode(...bytes.subarray(start, start + PIECE_BYTES))));
  return pieces.join("");
}

/** Encodes with the URL-safe alphabet of RFC 4648, section 5, and without padding. */
export const toBase64Url = (bytes: Uint8Array) =>
  toBase64(bytes).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");

/** Decodes both the standard and the URL-safe alphabet. */
export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text.replaceAll("-", "+").replaceAll("_", "/"));
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}
