import { wholePixels } from "../../model.js";
import { forRasterising } from "../../svg/librsvg/rasterise.js";
import { type OpenImage, toBitmap, type Vector } from "../bitmap.js";

export function openSvg(data: Uint8Array, path: string, hasMarkers: boolean): OpenImage {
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
