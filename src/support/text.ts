import { isUtf8 } from "node:buffer";
import { PolymerError } from "../errors.js";

function markedEncoding(data: Uint8Array): string | undefined {
  const [first, second] = data;
  if (first === 0xef && second === 0xbb) return "utf-8";
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return "utf-16be";
  return undefined;
}

/** The start of a file as text, good enough to find an ASCII signature or declaration in. */
export function peekText(data: Uint8Array, bytes: number = 4096): string {
  const encoding = markedEncoding(data);
  return encoding
    ? new TextDecoder(encoding).decode(data.subarray(0, bytes))
    : asBuffer(data).toString("utf8", 0, bytes);
}

/**
 * Reads text as editors save it: UTF-8 or UTF-16, with or without a byte-order mark, with any line ending.
 * A legacy code page is read only when the file declares it, since a guess would change names silently.
 */
export function decodeText(data: Uint8Array, path: string, declared?: string): string {
  const legacy = declared && !/^utf-?(8|16)/i.test(declared) ? declared : undefined;
  const encoding = markedEncoding(data) ?? legacy ?? "utf-8";
  let text: string;
  try {
    const isPlain = encoding === "utf-8" && data[0] !== 0xef && isUtf8(data);
    text = isPlain ? asBuffer(data).toString() : new TextDecoder(encoding, { fatal: true }).decode(data);
  } catch (cause) {
    const place = encoding === "utf-8" ? `${path}:${firstBadLine(data)}` : path;
    const message = `${place} cannot be read as ${encoding.toUpperCase()} text. Save the file as UTF-8.`;
    throw new PolymerError("source", message, { cause });
  }
  if (text.includes("\0")) throw new PolymerError("source", `${path} is not UTF-8 or UTF-16 text. Save it as UTF-8.`);
  return text.replace(/\r\n?/g, "\n");
}

function firstBadLine(data: Uint8Array): number {
  const lines = Buffer.from(data).toString("latin1").split("\n");
  return lines.findIndex((line) => !isUtf8(Buffer.from(line, "latin1"))) + 1;
}

/** A `Buffer` over the same memory. */
export function asBuffer(data: Uint8Array): Buffer {
  return Buffer.isBuffer(data) ? data : Buffer.from(data.buffer, data.byteOffset, data.byteLength);
}
