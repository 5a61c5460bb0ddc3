import { addressOf, alphaGap, Bytes, channelOf, isOpaque, Pixels, premultiplied } from "../pixels";
import { bandStep } from "./bands";
import { ciede2000 } from "./ciede2000";

const BLOCK_PIXELS = 16;
/** Equal neighbours that come to differ by this many levels make a streak. */
const VISIBLE_STEP = 8;

/**
 * A source against an image of it: the summed squared error, the largest shifts of a fill and of a 4×4 block, the band
 * step, the largest change of alpha, the pairs of equal neighbours that parted, and the pixels that stopped being
 * opaque or clear. After those come the corners of the blocks that break either limit. With `isOnAnyGrid`, blocks
 * start at every pixel, and not at every second one.
 */
export function measureErrors(
  source: Pixels,
  image: Pixels,
  roughness: Bytes,
  width: i32,
  fills: Pixels,
  blockLimit: f32,
  bandLimit: f32,
  isOnAnyGrid: bool,
): StaticArray<f64> {
  const figures: f64[] = [squaredError(source, image), fillShift(source, image, fills), 0, 0, 0, 0, 0];
  const grids = isOnAnyGrid ? 4 : 1;
  for (let grid = 0; grid < grids; grid++) {
    const shift = blockShift(source, image, width, blockLimit, figures, grid & 1, grid >> 1);
    figures[2] = max(figures[2], shift);
  }
  const step = bandStep(source, image, roughness, width, isOnAnyGrid, bandLimit, figures);
  let edgeError = 0;
  let parted = 0;
  let alphaChanged = 0;
  for (let row = 0; row < source.length; row += width) {
    for (let at = row; at < row + width; at++) {
      const pixel = source[at];
      const alphaError = alphaGap(pixel, image[at]);
      edgeError = max(edgeError, alphaError);
      if (alphaError > 0 && (pixel === 0 || isOpaque(pixel))) alphaChanged++;
      if (!isOpaque(pixel)) continue;
      if (at > row && source[at - 1] === pixel && differVisibly(image[at], image[at - 1])) parted++;
      if (row > 0 && source[at - width] === pixel && differVisibly(image[at], image[at - width])) parted++;
    }
  }
  figures[3] = step;
  figures[4] = edgeError;
  figures[5] = parted;
  figures[6] = alphaChanged;
  return StaticArray.fromArray(figures);
}

/** Over black and over white, in three channels. */
function squaredError(source: Pixels, image: Pixels): f64 {
  let sum: f64 = 0;
  for (let at = 0; at < source.length; at++) {
    if (source[at] === image[at]) continue;
    const black = f32x4.convert_i32x4_s(i32x4.sub(premultiplied(source[at]), premultiplied(image[at])));
    const white = f32x4.sub(black, alphaOf(black));
    const squares = f32x4.add(f32x4.mul(black, black), f32x4.mul(white, white));
    sum += f32x4.extract_lane(squares, 0) + f32x4.extract_lane(squares, 1) + f32x4.extract_lane(squares, 2);
  }
  return sum / (255 * 255);
}

function fillShift(source: Pixels, image: Pixels, fills: Pixels): f32 {
  let most: f32 = 0;
  for (let fill = 0; fill < fills.length; fill++) {
    // Two sums of 64 bits hold each pair of channels, which a large fill would take past 32.
    let low = i64x2.splat(0);
    let high = low;
    let count = 0;
    for (let at = 0; at < source.length; at++) {
      if (source[at] !== fills[fill]) continue;
      const pixel = premultiplied(image[at]);
      low = i64x2.add(low, i64x2.extend_low_i32x4_u(pixel));
      high = i64x2.add(high, i64x2.extend_high_i32x4_u(pixel));
      count++;
    }
    const mean = f32x4(
      f32(f64(i64x2.extract_lane(low, 0)) / count),
      f32(f64(i64x2.extract_lane(low, 1)) / count),
      f32(f64(i64x2.extract_lane(high, 0)) / count),
      f32(f64(i64x2.extract_lane(high, 1)) / count),
    );
    const level = f32x4.splat(255);
    const before = f32x4.div(f32x4.convert_i32x4_s(premultiplied(fills[fill])), level);
    most = max(most, shiftAbove(before, f32x4.div(mean, level), 0));
  }
  return most;
}

/** Blocks start at every second pixel, so each is four cells of 2×2. */
function blockShift(source: Pixels, image: Pixels, width: i32, limit: f32, corners: f64[], left: i32, top: i32): f32 {
  const height = source.length / width;
  const cellsAbove = new StaticArray<i32>(width * 4);
  const scale = f32x4.splat(1 / f32(BLOCK_PIXELS * 255));
  let most: f32 = 0;
  for (let y = top; y + 2 <= height; y += 2) {
    let leftBefore = i32x4.splat(0);
    let leftAfter = leftBefore;
    for (let x = left; x + 2 <= width; x += 2) {
      const stored = addressOf(cellsAbove, x * 4);
      const cellBefore = cellAt(source, y * width + x, width);
      const cellAfter = cellAt(image, y * width + x, width);
      const rightBefore = i32x4.add(cellBefore, v128.load(stored));
      const rightAfter = i32x4.add(cellAfter, v128.load(stored, 16));
      v128.store(stored, cellBefore);
      v128.store(stored, cellAfter, 16);
      const before = i32x4.add(leftBefore, rightBefore);
      const after = i32x4.add(leftAfter, rightAfter);
      leftBefore = rightBefore;
      leftAfter = rightAfter;
      if (x === left || y === top || !v128.any_true(v128.xor(before, after))) continue;
      const shift = shiftAbove(
        f32x4.mul(f32x4.convert_i32x4_s(before), scale),
        f32x4.mul(f32x4.convert_i32x4_s(after), scale),
        min(most, limit),
      );
      most = max(most, shift);
      if (shift > limit) corners.push((y - 2) * width + x - 2);
    }
  }
  return most;
}

function cellAt(pixels: Pixels, at: i32, width: i32): v128 {
  return i32x4.add(
    i32x4.add(premultiplied(pixels[at]), premultiplied(pixels[at + 1])),
    i32x4.add(premultiplied(pixels[at + width]), premultiplied(pixels[at + width + 1])),
  );
}

/** The larger shift of a premultiplied colour, over black or over white. It may give 0 for one under `floor`. */
function shiftAbove(before: v128, after: v128, floor: f32): f32 {
  const opaque = f32x4.splat(255);
  const whiteBefore = f32x4.add(before, f32x4.sub(opaque, alphaOf(before)));
  const whiteAfter = f32x4.add(after, f32x4.sub(opaque, alphaOf(after)));
  const overBlack = mayExceed(before, after, floor) ? ciede2000(before, after) : 0;
  const isCovered = min(f32x4.extract_lane(before, 3), f32x4.extract_lane(after, 3)) > 254.99;
  return !isCovered && mayExceed(whiteBefore, whiteAfter, floor)
    ? max(overBlack, ciede2000(whiteBefore, whiteAfter))
    : overBlack;
}

/** A bound on CIEDE2000 from the samples alone. Its factors are the steepest slopes in all of sRGB, rounded up. */
function mayExceed(before: v128, after: v128, floor: f32): bool {
  const gap = f32x4.sub(after, before);
  const green = f32x4.extract_lane(gap, 1);
  const red = abs(f32x4.extract_lane(gap, 0) - green);
  const blue = abs(f32x4.extract_lane(gap, 2) - green);
  return 0.55 * abs(green) + 0.85 * red + 0.83 * blue > floor;
}

function alphaOf(colour: v128): v128 {
  return f32x4.splat(f32x4.extract_lane(colour, 3));
}

function differVisibly(one: i32, other: i32): bool {
  if (one === other) return false;
  for (let channel = 0; channel < 3; channel++)
    if (abs(channelOf(one, channel) - channelOf(other, channel)) >= VISIBLE_STEP) return true;
  return false;
}
