import { sumOf } from "../../support/order.js";
import { type Bitmap, pixelsOf } from "../bitmap.js";

/** Some visible colours of every source. Source `s` owns those from `starts[s]` up to `starts[s + 1]`. */
export interface Sample {
  pixels: Int32Array;
  /** The share of its source's area that each colour stands for. */
  shares: Float64Array;
  starts: Int32Array;
}

/** Multiples of this never repeat, so the sample cannot fall in with a source's rows or patterns. */
const GOLDEN = (Math.sqrt(5) - 1) / 2;
const SLOT_BITS = 10;

/** Takes one pixel from each of `counts[s]` equal stretches of source `s`. Another `phase` gives other pixels. */
export function samplePixels(bitmaps: Bitmap[], counts: number[], phase: number): Sample {
  const room = sumOf([...bitmaps.entries()], ([source, { width, height }]) => Math.min(counts[source], width * height));
  const pixels = new Int32Array(room);
  const shares = new Float64Array(room);
  const starts = new Int32Array(bitmaps.length + 1);
  const recent = new Int32Array(1 << SLOT_BITS);
  let length = 0;
  for (let source = 0; source < bitmaps.length; source++) {
    const all = pixelsOf(bitmaps[source]);
    const taken = Math.min(counts[source], all.length);
    for (let step = 0; step < taken; step++) {
      const jitter = taken < all.length ? ((step + source + phase) * GOLDEN) % 1 : 0;
      const pixel = all[Math.floor(((step + jitter) * all.length) / taken)];
      if (pixel === 0) continue;
      const slot = Math.imul(pixel, 0x9e3779b1) >>> (32 - SLOT_BITS);
      if (recent[slot] < starts[source] || pixels[recent[slot]] !== pixel) pixels[(recent[slot] = length++)] = pixel;
      shares[recent[slot]] += 1 / taken;
    }
    starts[source + 1] = length;
  }
  return { pixels: pixels.subarray(0, length), shares, starts };
}
