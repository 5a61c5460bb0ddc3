import { readFileSync } from "node:fs";
import type { Format } from "../model.js";
import { chunkBytes } from "../raster/png/chunks.js";
import { escapeRegExp, splitExtension } from "../support/paths.js";
import { asBuffer } from "../support/text.js";

// A sheet that lies among its own sources must be known for a sheet even with no cache, as in a fresh clone.

const MARK = "polymer-sprites sheet";
/** The mark is within this many bytes of one end of the file. */
const REACH = 64;

export function isMarked(file: string): boolean {
  try {
    const bytes = readFileSync(file);
    return bytes.subarray(0, REACH).includes(MARK) || bytes.subarray(-REACH).includes(MARK);
  } catch {
    return false;
  }
}

/** The sheet with a comment that decoders pass over. */
export function withMark(sheet: Uint8Array, format: Format): Buffer {
  const bytes = asBuffer(sheet);
  const text = Buffer.from(`${MARK} `);
  const insert = (at: number, ...parts: Buffer[]): Buffer =>
    Buffer.concat([bytes.subarray(0, at), ...parts, bytes.subarray(at)]);
  switch (format) {
    case "png":
      return insert(bytes.length - 12, ...chunkBytes({ type: "tEXt", data: Buffer.from(`Software\0${MARK}`) }));
    case "jpg":
      return insert(2, Buffer.from([0xff, 0xfe, 0, text.length + 2]), text);
    case "avif":
      return insert(bytes.length, Buffer.from([0, 0, 0, text.length + 8]), Buffer.from("free"), text);
    case "webp": {
      const marked = insert(bytes.length, Buffer.from("plym"), Buffer.from([text.length, 0, 0, 0]), text);
      marked.writeUInt32LE(marked.length - 8, 4);
      return marked;
    }
    case "svg":
      return insert(bytes.length, Buffer.from(`<!--${MARK}-->\n`));
  }
}

/** Matches any sheet that a target could give: any name, hash, page, density or alternate. */
export function sheetsOfTarget(target: string): RegExp {
  const stem = escapeRegExp(splitExtension(target)[0]).replaceAll(":name", "[^/]+").replaceAll(":hash", "[0-9a-f]+");
  return new RegExp(`^${stem}(\\.\\d+)?(@[\\d.]+x)?\\.\\w+$`, "i");
}
