import type { Sharp } from "sharp";
import type { Bitmap } from "../../pixels/bitmap.js";
import { loadSharp } from "../../support/sharp.js";

/** Hands the pixels to sharp. `choose` sets the format and its options. */
export async function writeWithSharp(sheet: Bitmap, choose: (image: Sharp) => Sharp): Promise<Buffer> {
  const { data, width, height } = sheet;
  const sharp = await loadSharp();
  return choose(sharp(data, { raw: { width, height, channels: 4 }, limitInputPixels: false })).toBuffer();
}
