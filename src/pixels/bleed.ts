import { type Bitmap, pixelsOf } from "./bitmap.js";

/**
 * Gives each clear pixel the colour of the nearest one that shows. An engine that does not premultiply blends an edge
 * with that colour, where black would give it a dark outline.
 */
export function bled(bitmap: Bitmap): Bitmap {
  const { width, height } = bitmap;
  const result = { width, height, data: Uint8Array.from(bitmap.data) };
  const pixels = pixelsOf(result);
  const isColoured = Uint8Array.from(pixels, (pixel) => Number(pixel !== 0));
  const queue = new Int32Array(pixels.length);
  let length = 0;
  for (let at = 0; at < pixels.length; at++) if (isColoured[at]) queue[length++] = at;

  const spread = (from: number, to: number): void => {
    if (to < 0 || to >= pixels.length || isColoured[to]) return;
    pixels[to] = pixels[from] & 0xffffff;
    isColoured[to] = 1;
    queue[length++] = to;
  };
  for (let next = 0; next < length; next++) {
    const at = queue[next];
    if (at % width > 0) spread(at, at - 1);
    if (at % width < width - 1) spread(at, at + 1);
    spread(at, at - width);
    spread(at, at + width);
  }
  return result;
}
