// Decoding clears the colour under zero alpha. `bleed: "keep"` reads it again.
import { sniff } from "../../formats/source/sniff.js";
import type { Source } from "../../model.js";
import type { Bitmap } from "../../pixels/bitmap.js";
import { loadSharp } from "../../support/sharp.js";

/** Only a file that is used pixel for pixel has such colours to keep. */
export async function withClearColours(bitmap: Bitmap, { files }: Source, density: number): Promise<Bitmap> {
  const file = files.find((one) => one.density === density)?.read();
  if (!file || !["png", "webp", "tiff"].includes(sniff(file)?.name ?? "")) return bitmap;
  const image = (await loadSharp())(file, { limitInputPixels: false }).toColourspace("srgb").ensureAlpha();
  const { data: whole, info } = await image.raw().toBuffer({ resolveWithObject: true });
  if (info.width !== bitmap.width || info.height !== bitmap.height) return bitmap;
  const data = Uint8Array.from(bitmap.data);
  for (let pixel = 0; pixel < data.length; pixel += 4)
    if (data[pixel + 3] === 0) whole.copy(data, pixel, pixel, pixel + 3);
  return { ...bitmap, data };
}
