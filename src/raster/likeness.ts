import { leastBy } from "../support/order.js";
import { type Bitmap, pixelsOf } from "./bitmap.js";
import { toPoint } from "./quality.js";

const SIDE = 4;
const LENGTH = SIDE * SIDE * 4;
/** Looks at no more than this many pixels along each side of a source. */
const PROBES = 8;
/** The chain is quadratic, so larger sets are first split into runs of at most this many. */
const LONGEST_CHAIN = 256;

interface Entry<T> {
  item: T;
  thumbnail: Float32Array;
}

/** Orders items so that each is followed by one that looks like it, where deflate can reuse it. */
export function orderByLikeness<T>(items: T[], bitmapOf: (item: T) => Bitmap): T[] {
  const entries = items.map((item) => ({ item, thumbnail: thumbnailOf(bitmapOf(item)) }));
  return split(entries)
    .flatMap(chain)
    .map(({ item }) => item);
}

function thumbnailOf(bitmap: Bitmap): Float32Array {
  const { width, height } = bitmap;
  const pixels = pixelsOf(bitmap);
  const thumbnail = new Float32Array(LENGTH);
  const point = new Float64Array(4);
  for (let row = 0; row < PROBES; row++) {
    const line = Math.floor(((row + 0.5) * height) / PROBES) * width;
    for (let column = 0; column < PROBES; column++) {
      toPoint(pixels[line + Math.floor(((column + 0.5) * width) / PROBES)], point, 0);
      const cell = (((row * SIDE) / PROBES) | 0) * SIDE + (((column * SIDE) / PROBES) | 0);
      for (let axis = 0; axis < 4; axis++) thumbnail[cell * 4 + axis] += point[axis];
    }
  }
  return thumbnail;
}

/** Stops counting once it passes `enough`. */
function difference(a: Float32Array, b: Float32Array, enough: number = Infinity): number {
  let sum = 0;
  for (let at = 0; at < LENGTH && sum < enough; at += 4) {
    sum += Math.abs(a[at] - b[at]) + Math.abs(a[at + 1] - b[at + 1]);
    sum += Math.abs(a[at + 2] - b[at + 2]) + Math.abs(a[at + 3] - b[at + 3]);
  }
  return sum;
}

/** Halves the set along the line between two of its most different members. */
function split<T>(entries: Entry<T>[]): Entry<T>[][] {
  if (entries.length <= LONGEST_CHAIN) return [entries];
  const farthestFrom = (from: Float32Array): Float32Array =>
    leastBy(entries, ({ thumbnail }) => -difference(from, thumbnail)).thumbnail;
  const one = farthestFrom(entries[0].thumbnail);
  const other = farthestFrom(one);
  const sorted = entries
    .map((entry) => ({ entry, lean: difference(entry.thumbnail, one) - difference(entry.thumbnail, other) }))
    .toSorted((a, b) => a.lean - b.lean)
    .map(({ entry }) => entry);
  const half = sorted.length >> 1;
  return [...split(sorted.slice(0, half)), ...split(sorted.slice(half))];
}

function chain<T>(entries: Entry<T>[]): Entry<T>[] {
  const ordered = [...entries];
  for (let next = 1; next < ordered.length - 1; next++) {
    let [best, least] = [next, Infinity];
    for (let at = next; at < ordered.length; at++) {
      const gap = difference(ordered[next - 1].thumbnail, ordered[at].thumbnail, least);
      if (gap < least) [best, least] = [at, gap];
    }
    [ordered[next], ordered[best]] = [ordered[best], ordered[next]];
  }
  return ordered;
}
