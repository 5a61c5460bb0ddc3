import type { Size } from "../model.js";
import { contentHash } from "../support/hash.js";
import { once } from "../support/once.js";
import { compose } from "./compose.js";

/** 8-bit sRGB with straight alpha. The colour under zero alpha is cleared, and `data` starts on a word. */
export interface Bitmap extends Size {
  data: Uint8Array;
}

/** Takes ownership of decoded RGBA pixels. */
export function toBitmap(rgba: Uint8Array | Uint8ClampedArray, width: number, height: number): Bitmap {
  const aligned = rgba.byteOffset % 4 === 0;
  const data = aligned ? new Uint8Array(rgba.buffer, rgba.byteOffset, rgba.length) : Uint8Array.from(rgba);
  const bitmap = { width, height, data };
  const pixels = pixelsOf(bitmap);
  for (let at = 0; at < pixels.length; at++) if (pixels[at] >>> 24 === 0) pixels[at] = 0;
  return bitmap;
}

/** One word a pixel: red in the lowest byte, alpha in the highest. */
export function pixelsOf({ data }: Bitmap): Int32Array {
  return new Int32Array(data.buffer, data.byteOffset, data.length / 4);
}

/** Extends the bitmap to the right and downward with transparency. */
export function padTo(bitmap: Bitmap, { width, height }: Size): Bitmap {
  if (bitmap.width === width && bitmap.height === height) return bitmap;
  const data = new Uint8Array(width * height * 4);
  const stride = bitmap.width * 4;
  for (let row = 0; row < Math.min(height, bitmap.height); row++) {
    data.set(bitmap.data.subarray(row * stride, row * stride + Math.min(stride, width * 4)), row * width * 4);
  }
  return { width, height, data };
}

/** Brings a file up to whole CSS pixels. An opaque one repeats its last row and column, or tiles of it would show gaps. */
export function filledOut(bitmap: Bitmap, size: Size): Bitmap {
  const lacking = Math.max(size.width - bitmap.width, size.height - bitmap.height);
  if (lacking <= 0 || pixelsOf(bitmap).some((pixel) => pixel >>> 24 < 255)) return padTo(bitmap, size);
  return crop(extruded(bitmap, lacking), lacking, lacking, size);
}

/** The bitmap with its outermost pixels repeated this far on every side. */
export function extruded(bitmap: Bitmap, by: number): Bitmap {
  const width = bitmap.width + 2 * by;
  const height = bitmap.height + 2 * by;
  const result = { width, height, data: new Uint8Array(width * height * 4) };
  const from = pixelsOf(bitmap);
  const to = pixelsOf(result);
  for (let y = 0; y < height; y++) {
    const start = Math.min(bitmap.height - 1, Math.max(0, y - by)) * bitmap.width;
    to.fill(from[start], y * width, y * width + by);
    to.set(from.subarray(start, start + bitmap.width), y * width + by);
    to.fill(from[start + bitmap.width - 1], (y + 1) * width - by, (y + 1) * width);
  }
  return result;
}

/** The bitmap over an opaque colour. */
export function flatten(bitmap: Bitmap, background: number[]): Bitmap {
  const data = bitmap.data.slice();
  for (let at = 0; at < data.length; at += 4) {
    const alpha = data[at + 3];
    if (alpha === 255) continue;
    for (let channel = 0; channel < 3; channel++) {
      data[at + channel] = Math.round((data[at + channel] * alpha + background[channel] * (255 - alpha)) / 255);
    }
    data[at + 3] = 255;
  }
  return { ...bitmap, data };
}

export function areaOf({ width, height }: Size): number {
  return width * height;
}

/** A copy of the rectangle at x, y. */
export function crop(sheet: Bitmap, x: number, y: number, { width, height }: Size): Bitmap {
  return { width, height, data: compose({ width, height }, [{ ...sheet, x: -x, y: -y }], 4, 0) };
}

/** How many of the smallest bitmaps are read first. */
const FIRST_LOOK = 48;

/** The bitmaps' colours, if there are at most `maxColours`. With `hasGaps`, transparency is the first of them. */
export function paletteOf(bitmaps: Bitmap[], hasGaps: boolean, maxColours: number = 256): Int32Array | undefined {
  // The smallest ones mostly have too many between them, and then no large one has to be read.
  const isMany = bitmaps.length > 2 * FIRST_LOOK;
  const smallest = isMany ? bitmaps.toSorted((a, b) => areaOf(a) - areaOf(b)).slice(0, FIRST_LOOK) : [];
  return coloursUpTo(maxColours, smallest, hasGaps) && coloursUpTo(maxColours, bitmaps, hasGaps);
}

function coloursUpTo(maxColours: number, bitmaps: Bitmap[], hasGaps: boolean): Int32Array | undefined {
  const colours = new Set(hasGaps ? [0] : []);
  for (const bitmap of bitmaps) {
    const pixels = pixelsOf(bitmap);
    for (let at = 0; at < pixels.length; at++)
      if ((at === 0 || pixels[at] !== pixels[at - 1]) && colours.add(pixels[at]).size > maxColours) return undefined;
  }
  return Int32Array.from(colours);
}

const pixelHashes = new WeakMap<Uint8Array, string>();
const lazyHashes = new WeakMap<Bitmap, string>();

/** A text that is equal only for equal pixels. It is kept for as long as they are, as a watcher keeps them. */
export function pixelHash(bitmap: Bitmap): string {
  const known = lazyHashes.get(bitmap) ?? pixelHashes.get(bitmap.data);
  if (known !== undefined) return known;
  const hash = contentHash(bitmap.data);
  pixelHashes.set(bitmap.data, hash);
  return hash;
}

/** A bitmap whose pixels are made when they are first read. A cache can go by its `hash` without them. */
export function lazyBitmap({ width, height }: Size, hash: string, load: () => Uint8Array): Bitmap {
  const pixels = once(load);
  const bitmap = {
    width,
    height,
    get data() {
      return pixels();
    },
  };
  lazyHashes.set(bitmap, hash);
  return bitmap;
}
