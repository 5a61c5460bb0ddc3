import { PolymerError } from "../../errors.js";
import { type OpenImage, toBitmap } from "../bitmap.js";
import { loadImagequant } from "../codecs.js";
import { type Chunk, chunkData, readChunks } from "../png/chunks.js";
import { describedColourSpace } from "../png/colour.js";
import { openWithSharp } from "./general.js";

/** Past this, sharp's cost per call no longer matters, and it works off the main thread. */
const SMALL_PIXELS = 256 * 256;

export async function openPng(data: Uint8Array, path: string): Promise<OpenImage> {
  const chunks = readChunks(data);
  if (!chunks) throw new PolymerError("source", `${path} is cut off: the PNG ends early. Export or copy it again.`);
  const [width, height] = [chunks[0].data.readUInt32BE(0), chunks[0].data.readUInt32BE(4)];
  const known = {
    animated: Boolean(chunkData(chunks, "acTL")),
    hasProfile: Boolean(chunkData(chunks, "iCCP")),
    colourSpace: describedColourSpace(chunks),
  };
  const general = (): Promise<OpenImage> => openWithSharp(data, path, known);
  const small = width * height > 0 && width * height <= SMALL_PIXELS;
  if (!small || Object.values(known).some(Boolean) || !isPlain(chunks)) return general();

  return {
    width,
    height,
    warnings: [],
    async decode(size) {
      const { decode_png_to_rgba: decode } = await loadImagequant();
      try {
        return toBitmap(decode(data)[0] as Uint8ClampedArray, width, height);
      } catch {
        // The general path has the last word on a file that this decoder refuses.
        return (await general()).decode(size);
      }
    },
  };
}

/** The files on which the quick decoder is tested to give the general path's pixels: up to 8 bits, and upright. */
function isPlain(chunks: Chunk[]): boolean {
  const exif = chunkData(chunks, "eXIf");
  return chunks[0].data[8] <= 8 && !(exif && mayBeTurned(exif));
}

/** Looks for the orientation tag, in either byte order, with any value but 1. */
function mayBeTurned(exif: Buffer): boolean {
  return /0112000300000001(?!0001)|1201030001000000(?!0100)/.test(exif.toString("hex"));
}
