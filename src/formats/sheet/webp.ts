import { DEFAULT_EFFORT } from "../../model.js";
import { areaOf, type Bitmap } from "../../pixels/bitmap.js";
import { bitmapOf, type Canvas } from "../../pixels/canvas.js";
import { deflateCanvas } from "../png/deflate.js";
import type { EncodeSettings, RasterSheetFormat } from "./sheet-format.js";
import { writeWithSharp } from "./with-sharp.js";

/** Trying every method takes about eight seconds for a million pixels. Past this it needs more effort. */
const MAX_SEARCHED_PIXELS = 4e6;

export const WEBP: RasterSheetFormat = {
  label: "WebP",
  extensions: [".webp"],
  mediaType: "image/webp",
  maxSide: 16_383,
  withText(sheet, _keyword, words) {
    // A chunk's length has to be even.
    const text = Buffer.from(Buffer.byteLength(words) % 2 === 1 ? `${words} ` : words);
    const chunkHeader = Buffer.from("plym....");
    chunkHeader.writeUInt32LE(text.length, 4);
    const file = Buffer.concat([sheet, chunkHeader, text]);
    file.writeUInt32LE(file.length - 8, 4);
    return file;
  },
  encodeExact: (canvas, settings) =>
    losslessWebp(bitmapOf(canvas, settings.background), settings.effort || 0, settings),
  // WebP remembers recent colours, which suits per-source palettes better than deflate does.
  reduced: { encode: reducedWebp, perSourceShare: 0.85 },
  lossy: {
    encode: (sheet, quality, effort) =>
      writeWithSharp(sheet, (image) =>
        image.webp({ effort: libwebpEffort(effort), quality, smartSubsample: effort > 0, exact: true }),
      ),
  },
};

function libwebpEffort(effort: number): number {
  return Math.min(6, effort * 2);
}

function losslessWebp(
  sheet: Bitmap,
  effort: number,
  { keepsClearColours: exact = false }: EncodeSettings,
): Promise<Uint8Array> {
  return writeWithSharp(sheet, (image) => image.webp({ effort: libwebpEffort(effort), lossless: true, exact }));
}

/**
 * A lossless WebP of a canvas in few colours. In true colour, libwebp may guess that prediction will help, and then
 * makes it up to twice as large. A file that is no smaller than deflate's rows shows that it did.
 */
async function reducedWebp(
  canvas: Canvas,
  palette: Int32Array | undefined,
  settings: EncodeSettings,
): Promise<Uint8Array> {
  const effort = settings.effort || 0;
  const sheet = bitmapOf(canvas);
  // At a lower effort libwebp always predicts, and is hardly sooner.
  const guessing = losslessWebp(sheet, Math.max(DEFAULT_EFFORT, effort), settings);
  const mayTryAgain = effort > DEFAULT_EFFORT || (effort > 0 && areaOf(canvas) <= MAX_SEARCHED_PIXELS);
  if (palette || !mayTryAgain || settings.keepsClearColours) return guessing;

  const [guessed, deflated] = await Promise.all([guessing, deflateCanvas(canvas, undefined, 1)]);
  if (guessed.length < deflated.length) return guessed;
  // With these settings libwebp tries every method.
  const searched = await writeWithSharp(sheet, (image) => image.webp({ lossless: true, effort: 6, quality: 100 }));
  return searched.length < guessed.length ? searched : guessed;
}
