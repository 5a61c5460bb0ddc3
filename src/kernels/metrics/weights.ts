import { Bytes, channelOf, firstOf, isOpaque, Pixels } from "../pixels";

/** A weight's lower bits say how much an error in the pixel shows. This is the most. */
export const FULL_WEIGHT = 127;
/** Set for a pixel that must go wherever its colour goes, so that no flat area breaks into streaks. */
export const FLAT = 128;

const MIN_WEIGHT = 12;
/** The contrast with its four neighbours, in levels, at which an error in a pixel shows half as much. */
const MASKING = 80;
/** In a palette's sample, a pixel amid its like weighs this much more: its error is that of a whole area. */
const AREA_WEIGHT: f32 = 3;

/** Multiples of this never repeat, so a sample cannot fall in with a source's rows or patterns. */
const GOLDEN = 0.6180339887498949;

/** A weight for each pixel. FLAT marks clear pixels, the colours of fills, and pixels that equal their neighbours. */
export function weightsOf(pixels: Pixels, width: i32, fills: Pixels): Bytes {
  const weights = new StaticArray<u8>(pixels.length);
  for (let row = 0; row < pixels.length; row += width) {
    for (let at = row; at < row + width; at++) {
      const pixel = pixels[at];
      if (pixel === 0) {
        weights[at] = u8(FLAT);
        continue;
      }
      const asLeft = at > row && pixel === pixels[at - 1];
      const asAbove = row > 0 && pixel === pixels[at - width];
      const isPaired = isOpaque(pixel) ? asLeft || asAbove : asLeft && asAbove;
      weights[at] = u8(sensitivityAt(pixels, width, at, at - row) | (isPaired || fills.includes(pixel) ? FLAT : 0));
      if (isPaired && asLeft) weights[at - 1] |= u8(FLAT);
      if (isPaired && asAbove) weights[at - width] |= u8(FLAT);
    }
  }
  return weights;
}

/** One pixel from each of `count` equal stretches, if it is visible, and after each its weight times `scale`, a float. */
export function sampleOf(pixels: Pixels, width: i32, count: i32, phase: i32, scale: f32): StaticArray<i32> {
  const sample = new StaticArray<i32>(count * 2);
  let length = 0;
  for (let step = 0; step < count; step++) {
    const turns = f64(step + phase) * GOLDEN;
    const at = i32(((f64(step) + turns - floor(turns)) * pixels.length) / count);
    if (pixels[at] === 0) continue;
    const weight = f32(sensitivityAt(pixels, width, at, at % width)) / f32(FULL_WEIGHT);
    const smoothness = weight * weight * weight * weight;
    sample[length++] = pixels[at];
    sample[length++] = reinterpret<i32>((weight + AREA_WEIGHT * smoothness * smoothness) * scale);
  }
  return firstOf(sample, length);
}

/** An error shows most in a smooth area, and less at an edge or in texture. */
function sensitivityAt(pixels: Pixels, width: i32, at: i32, x: i32): i32 {
  const pixel = pixels[at];
  let contrast = 0;
  if (x > 0) contrast += contrastOf(pixel, pixels[at - 1]);
  if (x + 1 < width) contrast += contrastOf(pixel, pixels[at + 1]);
  if (at >= width) contrast += contrastOf(pixel, pixels[at - width]);
  if (at + width < pixels.length) contrast += contrastOf(pixel, pixels[at + width]);
  return contrast === 0 ? FULL_WEIGHT : MIN_WEIGHT + ((FULL_WEIGHT - MIN_WEIGHT) * MASKING) / (MASKING + contrast);
}

/** The lesser of the contrasts over black and over white: a pale outline on a white page hides nothing. */
function contrastOf(one: i32, other: i32): i32 {
  if (one === other) return 0;
  return abs(abs(lumaOverGrey(one) - lumaOverGrey(other)) - (abs((one >>> 24) - (other >>> 24)) >> 1));
}

function lumaOverGrey(pixel: i32): i32 {
  const luma = (5 * channelOf(pixel, 0) + 9 * channelOf(pixel, 1) + 2 * channelOf(pixel, 2)) >> 4;
  return ((luma - 128) * (pixel >>> 24)) >> 8;
}
