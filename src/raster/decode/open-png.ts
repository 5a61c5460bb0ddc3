import { PolymerError } from "../../errors.js";
import type { OpenImage } from "../bitmap.js";
import { type Chunk, hasRightSum, readChunks } from "../png/chunks.js";
import { describedColourSpace } from "../png/colour.js";
import { decodePlain, isPlain } from "../png/decode.js";
import { openWithSharp } from "./general.js";

/** Past this, sharp's cost per call no longer matters, and it works off the main thread. */
const SMALL_PIXELS = 256 * 256;

export function openPng(data: Uint8Array, path: string): OpenImage | Promise<OpenImage> {
  const chunks = readChunks(data);
  if (!chunks) throw new PolymerError("source", `${path} is cut off: the PNG ends early. Export or copy it again.`);
  const header = chunks[0].data;
  const width = header.readUInt32BE(0);
  const height = header.readUInt32BE(4);
  const colourSpace = describedColourSpace(chunks);
  const general = (): Promise<OpenImage> => {
    const has = (type: string): boolean => chunks.some((chunk) => chunk.type === type);
    return openWithSharp(data, path, { animated: has("acTL"), hasProfile: has("iCCP"), colourSpace });
  };
  const isSmall = width * height > 0 && width * height <= SMALL_PIXELS;
  if (!isSmall || colourSpace || !isPlain(header) || chunks.some(needsGeneralPath)) return general();

  return {
    width,
    height,
    warnings: [],
    decode(size) {
      try {
        return decodePlain(chunks, width, height);
      } catch {
        // The general path has the last word on a file that the quick one refuses.
        return general().then((image) => image.decode(size));
      }
    },
  };
}

function needsGeneralPath(chunk: Chunk): boolean {
  const { type, data } = chunk;
  // The pixels have a checksum of their own, inside the compressed stream.
  if (type === "IHDR" || type === "PLTE" || type === "tRNS") return !hasRightSum(chunk);
  // An orientation tag, in either byte order, with any value but 1.
  if (type === "eXIf") return /0112000300000001(?!0001)|1201030001000000(?!0100)/.test(data.toString("hex"));
  return type === "acTL" || type === "iCCP";
}
