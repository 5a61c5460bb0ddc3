import { Bytes, Pixels, premultiplied } from "../pixels";
import { areFourSmooth, SMOOTH } from "./roughness";

const SIDE = 4;
/** A contour shows once it runs through this many windows. */
const MIN_WINDOWS = 16;

/**
 * The height, in levels, of the false contours that an image has where its source is smooth. A window's step is the
 * difference between the mean errors of its two halves, and the image's is the 16th largest. If that is over `limit`,
 * `corners` gains each window that is. With `overhangs`, windows also reach past the edges, into margins that were
 * trimmed off.
 */
export function bandStep(
  source: Pixels,
  image: Pixels,
  roughness: Bytes,
  width: i32,
  overhangs: bool,
  limit: f32,
  corners: f64[],
): f32 {
  const height = source.length / width;
  if (width < SIDE || height < SIDE) return 0;
  const errors = new Errors(source, image, roughness, width, height);
  const largest = new StaticArray<f32>(MIN_WINDOWS);
  const known = corners.length;
  const margin = overhangs ? 1 - SIDE : 1;

  for (let y = margin; y + SIDE + margin <= height; y++) {
    // For each of the window's columns: the sum of its errors, and its top half less its bottom half.
    let sum0 = i32x4.splat(0);
    let sum1 = sum0;
    let sum2 = sum0;
    let sum3 = sum0;
    let tilt0 = sum0;
    let tilt1 = sum0;
    let tilt2 = sum0;
    let tilt3 = sum0;
    let nextColumn = margin;
    for (let x = margin; x + SIDE + margin <= width; x++) {
      if (!errors.isSmoothWindow(x, y)) continue;
      if (!overhangs && source[(y + 1) * width + x + 1] === 0) continue;
      // Columns that the window before had are kept.
      for (nextColumn = max(nextColumn, x); nextColumn < x + SIDE; nextColumn++) {
        const top = i32x4.add(errors.at(nextColumn, y), errors.at(nextColumn, y + 1));
        const bottom = i32x4.add(errors.at(nextColumn, y + 2), errors.at(nextColumn, y + 3));
        sum0 = sum1;
        sum1 = sum2;
        sum2 = sum3;
        sum3 = i32x4.add(top, bottom);
        tilt0 = tilt1;
        tilt1 = tilt2;
        tilt2 = tilt3;
        tilt3 = i32x4.sub(top, bottom);
      }
      const across = i32x4.sub(i32x4.add(sum0, sum1), i32x4.add(sum2, sum3));
      const down = i32x4.add(i32x4.add(tilt0, tilt1), i32x4.add(tilt2, tilt3));
      if (!v128.any_true(v128.or(across, down))) continue;
      const step = max(stepOf(across), stepOf(down));
      if (step > limit) corners.push(min(height - SIDE, max(0, y)) * width + min(width - SIDE, max(0, x)));
      if (step > largest[0]) keepLargest(largest, step);
    }
  }
  if (largest[0] <= limit) corners.length = known;
  return largest[0];
}

/** `largest` is in rising order, and loses its first. */
function keepLargest(largest: StaticArray<f32>, step: f32): void {
  let at = 0;
  for (; at + 1 < largest.length && largest[at + 1] < step; at++) largest[at] = largest[at + 1];
  largest[at] = step;
}

/** From the premultiplied sums of one half less the other: the step over black or over white, whichever is larger. */
function stepOf(halves: v128): f32 {
  const overBlack = f32x4.mul(f32x4.convert_i32x4_s(halves), f32x4.splat(1 / f32(8 * 255)));
  const overWhite = f32x4.sub(overBlack, f32x4.splat(f32x4.extract_lane(overBlack, 3)));
  return max(levelsOf(overBlack), levelsOf(overWhite));
}

/** A difference in luma, or half of that in one channel. */
function levelsOf(colour: v128): f32 {
  const red = f32x4.extract_lane(colour, 0);
  const green = f32x4.extract_lane(colour, 1);
  const blue = f32x4.extract_lane(colour, 2);
  return max<f32>(abs(red * 0.3 + green * 0.59 + blue * 0.11), max(abs(red), max(abs(green), abs(blue))) / 2);
}

/** An image's errors. Outside it everything is smooth, and exact. */
class Errors {
  constructor(
    private readonly source: Pixels,
    private readonly image: Pixels,
    private readonly roughness: Bytes,
    private readonly width: i32,
    private readonly height: i32,
  ) {}

  @inline
  at(x: i32, y: i32): v128 {
    const at = y * this.width + x;
    if (u32(x) >= u32(this.width) || u32(y) >= u32(this.height) || this.source[at] === this.image[at])
      return i32x4.splat(0);
    return i32x4.sub(premultiplied(this.image[at]), premultiplied(this.source[at]));
  }

  @inline
  isSmoothWindow(x: i32, y: i32): bool {
    const isInside = x >= 0 && x + SIDE <= this.width;
    for (let row = max(0, y); row < min(this.height, y + SIDE); row++) {
      if (isInside) {
        if (!areFourSmooth(this.roughness, row * this.width + x)) return false;
        continue;
      }
      for (let column = max(0, x); column < min(this.width, x + SIDE); column++)
        if (this.roughness[row * this.width + column] > SMOOTH) return false;
    }
    return true;
  }
}
