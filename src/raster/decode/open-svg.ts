import { forRasterising } from "../../svg/rasterise.js";
import { type OpenImage, toBitmap } from "../bitmap.js";
import { loadSharp } from "../codecs.js";

export function openSvg(data: Uint8Array, path: string): OpenImage {
  const { width, height, warnings, textAt } = forRasterising(data, path);
  return {
    width,
    height,
    warnings,
    vector: true,
    async decode(size) {
      const sharp = await loadSharp();
      // The text is ours, with no entities left, so the XML parser's own small limits can be lifted.
      const image = sharp(Buffer.from(textAt(size)), { unlimited: true, limitInputPixels: false });
      const raw = await image.ensureAlpha().raw().toBuffer({ resolveWithObject: true });
      return toBitmap(raw.data, raw.info.width, raw.info.height);
    },
  };
}
