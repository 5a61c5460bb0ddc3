import { PolymerError } from "../../errors.js";
import { splitExtension } from "../../support/paths.js";
import { asBuffer, peekText } from "../../support/text.js";
import type { SourceFormat } from "./source-format.js";
import { SOURCE_FORMATS } from "./table.js";

/** Every signature lies within this many bytes. */
const HEAD_BYTES = 48;

const BY_EXTENSION = new Map(SOURCE_FORMATS.flatMap((format) => format.extensions.map((end) => [end, format])));

/** The format that a file's name says that it has. */
export function formatByExtension(path: string): SourceFormat | undefined {
  return BY_EXTENSION.get(splitExtension(path)[1].toLowerCase());
}

/** The format that a file has by its content, whatever its name says. */
export function sniff(data: Uint8Array): SourceFormat | undefined {
  const head = asBuffer(data).toString("latin1", 0, HEAD_BYTES);
  return SOURCE_FORMATS.find((format) => format.matches(head, data));
}

/** The format of a file that has to be an image. If it is none, the error says what it is instead. */
export function sourceFormatOf(data: Uint8Array, path: string): SourceFormat {
  const format = sniff(data);
  if (format) return format;
  throw new PolymerError("source", `${path} ${whatInstead(data)}`);
}

function whatInstead(data: Uint8Array): string {
  if (data.length === 0) return "is empty. Export it again, or delete it.";
  const text = peekText(data);
  if (text.startsWith("version https://git-lfs")) return "is a Git LFS pointer, not the image. Run `git lfs pull`.";
  if (/^\s*<(!doctype html|html)/i.test(text)) return "is a web page, not an image. Download the image itself.";
  if (data[0] === 0x89 && data.length < 8) return "is cut off. Export or copy it again.";
  return "is not a PNG, JPEG, GIF, WebP, AVIF, TIFF, Aseprite or SVG image. Convert it, or leave it out with a `!` pattern.";
}
