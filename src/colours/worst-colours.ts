import { minBy, spread } from "../support/order.js";
import { type Bitmap, pixelsOf } from "../pixels/bitmap.js";
import { BLOCK_SIDE } from "./metrics.js";
import type { ReducedImage } from "./reduction.js";

/** One round of repairs examines no more than this many of a source's blocks, or of its pixels. */
const MAX_BLOCKS = 8;
const MAX_PIXELS = 1024;

/** The colours that do most to make an image fall short: one for each block that moved too far, or one for the whole. */
export function worstColours(source: Bitmap, { bitmap, metrics }: ReducedImage): number[] {
  const pixels = pixelsOf(source);
  const worstOf = (places: number[]): number => {
    const errors = new Map<number, number>();
    for (const at of places) errors.set(pixels[at], (errors.get(pixels[at]) ?? 0) + errorAt(source, bitmap, at));
    return minBy([...errors], ([, error]) => -error)[0];
  };
  if (metrics.shiftedBlocks.length === 0) {
    const length = Math.min(pixels.length, MAX_PIXELS);
    return [worstOf(Array.from({ length }, (_, at) => Math.floor((at * pixels.length) / length)))];
  }
  const block = Array.from({ length: BLOCK_SIDE ** 2 }, (_, at) => {
    return Math.floor(at / BLOCK_SIDE) * source.width + (at % BLOCK_SIDE);
  });
  return spread(metrics.shiftedBlocks, MAX_BLOCKS).map((corner) => worstOf(block.map((offset) => corner + offset)));
}

/** Squared, over black and over white. */
function errorAt({ data: before }: Bitmap, { data: after }: Bitmap, pixel: number): number {
  const alpha = pixel * 4 + 3;
  let error = 0;
  for (let at = pixel * 4; at < alpha; at++) {
    const overBlack = (before[at] * before[alpha] - after[at] * after[alpha]) / 255;
    error += overBlack ** 2 + (overBlack - before[alpha] + after[alpha]) ** 2;
  }
  return error;
}
