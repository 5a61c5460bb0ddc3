import type { Sharp } from "sharp";
import type { RasterFormat } from "../../model.js";
import type { Bitmap } from "../bitmap.js";
import { loadSharp } from "../../support/sharp.js";

export type SharpFormat = Exclude<RasterFormat, "png">;
/** `"exhaustive"` is a lossless WebP for which libwebp tries every method, where it otherwise guesses the best. */
type Quality = number | "lossless" | "exhaustive";

/** `effort` is 0 to 6. Colour keeps its full resolution where the format allows, since icons have hard edges. */
const WRITERS: Record<SharpFormat, (image: Sharp, quality: Quality, effort: number) => Sharp> = {
  webp: (image, quality, effort) => {
    if (quality === "exhaustive") return image.webp({ lossless: true, effort: 6, quality: 100 });
    return image.webp({
      effort: Math.min(6, effort * 2),
      ...(quality === "lossless" ? { lossless: true } : { quality, smartSubsample: effort > 0, exact: true }),
    });
  },
  avif: (image, quality, effort) =>
    image.avif({
      effort,
      chromaSubsampling: "4:4:4",
      ...(typeof quality === "number" ? { quality } : { lossless: true }),
    }),
  jpg: (image, quality, effort) =>
    image.removeAlpha().jpeg({ quality: Number(quality), mozjpeg: effort > 0, chromaSubsampling: "4:4:4" }),
};

export async function writeWithSharp(
  sheet: Bitmap,
  format: SharpFormat,
  quality: Quality,
  effort: number,
): Promise<Buffer> {
  const { data, width, height } = sheet;
  const image = (await loadSharp())(data, { raw: { width, height, channels: 4 }, limitInputPixels: false });
  return WRITERS[format](image, quality, effort).toBuffer();
}
