import { PolymerError } from "../errors.js";
import { asBuffer, peekText } from "./text.js";

export type ImageKind = "png" | "jpeg" | "gif" | "webp" | "avif" | "tiff" | "svg";

/** Matched against the first bytes as Latin-1. */
const SIGNATURES: [ImageKind, (head: string) => boolean][] = [
  ["png", (head) => head.startsWith("\x89PNG\r\n\x1a\n")],
  ["jpeg", (head) => head.startsWith("\xff\xd8\xff")],
  ["gif", (head) => /^GIF8[79]a/.test(head)],
  ["webp", (head) => /^RIFF.{4}WEBP/s.test(head)],
  ["avif", (head) => /^.{4}ftyp(?:.{4})*?avi[fs]/s.test(head)],
  ["tiff", (head) => ["II*\0", "MM\0*", "II+\0", "MM\0+"].includes(head.slice(0, 4))],
];

/** What a file is by its content, whatever its name says. */
export function sniff(data: Uint8Array): ImageKind | undefined {
  const head = asBuffer(data).toString("latin1", 0, 48);
  const kind = SIGNATURES.find(([, matches]) => matches(head))?.[0];
  if (kind) return kind;
  return /^\s*<(\?xml|!--|!DOCTYPE\s+svg|([\w.-]+:)?svg[\s>/])/.test(peekText(data)) ? "svg" : undefined;
}

/** The same, with an error that says what the file is instead. */
export function imageKind(data: Uint8Array, path: string): ImageKind {
  const kind = sniff(data);
  if (kind) return kind;
  throw new PolymerError("source", `${path} ${whatInstead(data)}`);
}

function whatInstead(data: Uint8Array): string {
  if (data.length === 0) return "is empty. Export it again, or delete it.";
  const text = peekText(data);
  if (text.startsWith("version https://git-lfs")) return "is a Git LFS pointer, not the image. Run `git lfs pull`.";
  if (/^\s*<(!doctype html|html)/i.test(text)) return "is a web page, not an image. Download the image itself.";
  if (data[0] === 0x89 && data.length < 8) return "is cut off. Export or copy it again.";
  return "is not a PNG, JPEG, GIF, WebP, AVIF, TIFF or SVG image. Convert it, or leave it out with a `!` pattern.";
}
