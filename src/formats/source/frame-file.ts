import type { DecodedFrame, SourceFile } from "../../model.js";
import { type Bitmap, toBitmap } from "../../pixels/bitmap.js";
import { scanlinesOf } from "../../pixels/canvas.js";
import { contentHash } from "../../support/hash.js";
import { once } from "../../support/once.js";
import { writePng } from "../png/write.js";

/** One decoded frame of a file, as a PNG that stands in for that file. All later stages can then treat it as any other. */
export function frameAsFile(file: SourceFile, { pixels, width, height }: DecodedFrame): Promise<SourceFile> {
  return bitmapAsFile(file, toBitmap(pixels, width, height));
}

export async function bitmapAsFile({ path, density, licence }: SourceFile, bitmap: Bitmap): Promise<SourceFile> {
  const { width, height } = bitmap;
  const png = await writePng(scanlinesOf({ width, height, tiles: [{ name: path, bitmap, x: 0, y: 0 }] }), 0);
  return { path, density, licence, size: () => png.length, hash: once(() => contentHash(png)), read: () => png };
}
