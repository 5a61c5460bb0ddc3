import { contentHash } from "./hash.js";
import { asBuffer } from "./text.js";

// Git may check text out with CRLF. That alone must not make an output stale, or seem edited.

const BINARY = /\.(png|webp|avif|jpe?g|gif|tiff?)$/i;

/** A file's content with plain line feeds, if it is text. */
export function withLineFeeds(path: string, data: Uint8Array | string): Buffer {
  const bytes = typeof data === "string" ? Buffer.from(data) : asBuffer(data);
  if (BINARY.test(path) || !bytes.includes("\r\n") || bytes.includes(0)) return bytes;
  return Buffer.from(bytes.toString("latin1").replaceAll("\r\n", "\n"), "latin1");
}

export function outputHash(path: string, data: Uint8Array | string): string {
  return contentHash(withLineFeeds(path, data));
}
