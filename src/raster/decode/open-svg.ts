import { wholePixels } from "../../model.js";
import { forRasterising } from "../../svg/librsvg/rasterise.js";
import { type OpenImage, toBitmap } from "../bitmap.js";

export function openSvg(data: Uint8Array, path: string, hasMarkers: boolean): OpenImage {
  const { warnings, draw, stretchingAt, ...exact } = forRasterising(data, path, hasMarkers);
  return {
    ...wholePixels(exact),
    warnings,
    vector: exact,
    stretchingAt,
    decode: async (size, density = 1) => toBitmap(await draw(size, density), size.width, size.height),
  };
}
