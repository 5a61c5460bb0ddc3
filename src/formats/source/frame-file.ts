import type { DecodedFrame, SourceFile } from "../../model.js";
import { toBitmap } from "../../pixels/bitmap.js";
import { scanlinesOf } from "../../pixels/canvas.js";
import { contentHash } from "../../support/hash.js";
import { once } from "../../support/once.js";
import { writePng } from "../png/write.js";

/** One decoded frame of a file, as a PNG that stands in for that file. All later stages can then treat it as any other. */
export async function frameAsFile({ path, density, licence }: SourceFile, frame: DecodedFrame): Promise<SourceFile> {
  const { width, height } = frame;
  const bitmap = toBitmap(frame.pixels, width, height);
  const png = await writePng(scanlinesOf({ width, height, tiles: [{ name: path, bitmap, x: 0, y: 0 }] }), 0);
  return { path, density, licence, size: () => png.length, hash: once(() => contentHash(png)), read: () => png };
}
