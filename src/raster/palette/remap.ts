import { type Bitmap, pixelsOf } from "../bitmap.js";
import { distance, toPoint, toPoints } from "../quality.js";
import { NearestSearch } from "./nearest.js";

/** A source in a palette's colours. */
export interface Remapped {
  indexes: Uint8Array;
  /** The sum of its pixels' squared distances from the original. */
  error: number;
  /** How many of its pixels are not transparent. */
  visible: number;
}

const MEMO_BITS = 17;

/** Gives each pixel its nearest colour. There is no dithering: on icons it costs bytes and gains nothing. */
export function createRemapper(colours: Int32Array): (bitmap: Bitmap) => Remapped {
  const points = toPoints(colours);
  const search = new NearestSearch(points);
  const memoPixels = new Int32Array(1 << MEMO_BITS);
  const memoIndexes = new Uint8Array(1 << MEMO_BITS);
  /** The last answer for each coarse cell of colour: a close guess, which keeps the search short. */
  const guesses = new Uint8Array(1 << 16);
  const point = new Float64Array(4);

  return (bitmap) => {
    const pixels = pixelsOf(bitmap);
    const indexes = new Uint8Array(pixels.length);
    let total = 0;
    let visible = 0;
    let previous = 0;
    let index = 0;
    let error = 0;
    for (let at = 0; at < pixels.length; at++) {
      const pixel = pixels[at];
      if (pixel === 0) continue;
      if (pixel !== previous) {
        previous = pixel;
        toPoint(pixel, point, 0);
        const slot = Math.imul(pixel, 0x9e3779b1) >>> (32 - MEMO_BITS);
        if (memoPixels[slot] !== pixel) {
          const cell = ((pixel >> 4) & 0x0f0f) | ((pixel >> 16) & 0xf0f0);
          memoPixels[slot] = pixel;
          memoIndexes[slot] = guesses[cell] = search.find(point, 0, guesses[cell] || index);
        }
        index = memoIndexes[slot];
        error = distance(point, 0, points, index * 4);
      }
      indexes[at] = index;
      total += error;
      visible++;
    }
    return { indexes, error: total, visible };
  };
}
