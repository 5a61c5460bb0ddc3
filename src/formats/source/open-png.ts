import { PolymerError } from "../../errors.js";
import type { Size } from "../../model.js";
import type { Bitmap } from "../../pixels/bitmap.js";
import { peekText } from "../../support/text.js";
import { type Chunk, isPng, readChunks } from "../png/chunks.js";
import { describedIn } from "../png/colour.js";
import { decodePlain, isPlain } from "../png/decode.js";
import { hiddenFirstFrame } from "../png/first-frame.js";
import { isWellFormed } from "../png/well-formed.js";
import { openWithSharp } from "./open-with-sharp.js";
import type { OpenImage } from "./source-format.js";

/** Past this, sharp's cost per call no longer matters, and it works off the main thread. */
const SMALL_PIXELS = 256 * 256;

export function openPng(data: Uint8Array, path: string): OpenImage | Promise<OpenImage> {
  const chunks = readChunks(data);
  if (!chunks) throw new PolymerError("source", `${path} ${whyUnreadable(data)}`);
  const header = chunks[0].data;
  const width = header.readUInt32BE(0);
  const height = header.readUInt32BE(4);
  const general = async (): Promise<OpenImage> => {
    const has = (type: string): boolean => chunks.some((chunk) => chunk.type === type);
    const frame = hiddenFirstFrame(chunks);
    const known = { animated: has("acTL"), hasProfile: has("iCCP"), ...describedIn(chunks) };
    const image = await openWithSharp(frame?.png ?? data, path, known);
    return frame && !frame.isWhole ? placed(image, frame, { width, height }) : image;
  };
  const isSmall = width * height > 0 && width * height <= SMALL_PIXELS;
  if (!isSmall || !arePlain(chunks)) return general();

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

/** Whether the file is a still PNG in sRGB, of a kind that the quick decoder reads. */
export function isPlainPng(data: Uint8Array): boolean {
  const chunks = isPng(data) ? readChunks(data) : undefined;
  return chunks !== undefined && arePlain(chunks);
}

/** The pixels of such a file, with no waiting. Undefined if the quick decoder refuses it after all. */
export function decodeIfPlain(data: Uint8Array): Bitmap | undefined {
  try {
    const chunks = readChunks(data) as Chunk[];
    return decodePlain(chunks, chunks[0].data.readUInt32BE(0), chunks[0].data.readUInt32BE(4));
  } catch {
    return undefined;
  }
}

function arePlain(chunks: Chunk[]): boolean {
  const { colourSpace, isUnknown } = describedIn(chunks);
  return (
    !colourSpace && !isUnknown && isPlain(chunks[0].data) && !chunks.some(needsGeneralPath) && isWellFormed(chunks)
  );
}

function whyUnreadable(data: Uint8Array): string {
  return peekText(data.subarray(12, 16)) === "CgBI"
    ? "is in Xcode's CgBI format, which only Apple's software reads. Use the file from before the app was built, or run `xcrun pngcrush -revert-iphone-optimizations` on it."
    : "is cut off: the PNG ends early. Export or copy it again.";
}

/** A frame at its place on the clear canvas of its animation. */
function placed(frame: OpenImage, { x, y }: { x: number; y: number }, canvas: Size): OpenImage {
  if (x + frame.width > canvas.width || y + frame.height > canvas.height) throw new Error("a frame lies outside it");
  const decode: OpenImage["decode"] = async () => {
    const { data, width, height } = await frame.decode(frame);
    const whole = new Uint8Array(canvas.width * canvas.height * 4);
    for (let row = 0; row < height; row++)
      whole.set(data.subarray(row * width * 4, (row + 1) * width * 4), ((y + row) * canvas.width + x) * 4);
    return { ...canvas, data: whole };
  };
  return { ...frame, ...canvas, decode };
}

function needsGeneralPath({ type, data }: Chunk): boolean {
  // An orientation tag, in either byte order, with any value but 1.
  if (type === "eXIf") return /0112000300000001(?!0001)|1201030001000000(?!0100)/.test(data.toString("hex"));
  return type === "acTL" || type === "iCCP";
}
