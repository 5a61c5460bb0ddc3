import type { OpenImage, OpenSettings, Vector } from "../../formats/source/source-format.js";
import { wholePixels } from "../../model.js";
import { forRasterising } from "./rasterise.js";
import { toBitmap } from "../../pixels/bitmap.js";

export function openSvg(data: Uint8Array, path: string, { hasMarkers = false }: OpenSettings): OpenImage {
  const { warnings, draw, ...exact } = forRasterising(data, path, hasMarkers);
  const vector: Vector = {
    ...exact,
    async draw(frame, density) {
      const pixels = wholePixels(frame, density);
      return toBitmap(await draw(frame, pixels, density), pixels.width, pixels.height);
    },
  };
  const size = wholePixels(exact);
  return { ...size, warnings, vector, decode: () => vector.draw({ ...size, scale: 1 }, 1) };
}
