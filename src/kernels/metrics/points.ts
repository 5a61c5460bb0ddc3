import { Pixels, premultiplied, slotOf } from "../pixels";
import { toLab } from "./lab";

/**
 * CIEDE2000 is too slow to search by, so colours are fitted as points whose plain distances come close to it:
 * CIELAB over mid-grey with strong chroma drawn in, and alpha as a fourth axis. Each axis has 16 bits.
 */
export type Point = i64;

const STEPS_A_UNIT: f32 = 8;
/** The squared distance between colours that are one unit of CIEDE2000 apart. */
export const UNIT: f32 = STEPS_A_UNIT * STEPS_A_UNIT;

const CHROMA_PULL: f32 = 0.06;
/** Against black or white, all of alpha shows about as much as 60 units of lightness. */
const ALPHA_SCALE: f32 = 0.2353;
/** CIELAB alone lets vivid colours turn dull, and blues purple. This much of plain luma and colour difference stops that. */
const PLAIN_SHARE: f32 = 0.45;

/** The points of recent colours. An empty slot holds the key of white, whose own slot is filled at once. */
const RECENT_BITS = 14;
const RECENT_KEYS = memory.data(4 << RECENT_BITS);
const RECENT_POINTS = memory.data(8 << RECENT_BITS);
store<Point>(RECENT_POINTS + slotOf(-1, RECENT_BITS) * 8, computePoint(-1));

export function toPoint(pixel: i32): Point {
  const slot = slotOf(pixel, RECENT_BITS);
  if (load<i32>(RECENT_KEYS + slot * 4) !== ~pixel) {
    store<i32>(RECENT_KEYS + slot * 4, ~pixel);
    store<Point>(RECENT_POINTS + slot * 8, computePoint(pixel));
  }
  return load<Point>(RECENT_POINTS + slot * 8);
}

function computePoint(pixel: i32): Point {
  const alpha = pixel >>> 24;
  const overGrey = i32x4.add(premultiplied(pixel), i32x4.splat(128 * (255 - alpha)));
  const rgb = f32x4.mul(f32x4.convert_i32x4_s(overGrey), f32x4.splat(0.003921568));
  const full = toLab(rgb);
  const a = f32x4.extract_lane(full, 1);
  const b = f32x4.extract_lane(full, 2);
  const pull: f32 = 1 / sqrt<f32>(1 + CHROMA_PULL * sqrt<f32>(a * a + b * b));
  const lab = f32x4(f32x4.extract_lane(full, 0), a * pull * 1.1, b * pull, f32(alpha) * ALPHA_SCALE);

  const red = f32x4.extract_lane(rgb, 0);
  const green = f32x4.extract_lane(rgb, 1);
  const blue = f32x4.extract_lane(rgb, 2);
  const plain = f32x4(
    red * 0.117 + green * 0.2145 + blue * 0.0585,
    (red - green) * 0.21,
    ((red + green) * 0.5 - blue) * 0.21,
    f32(alpha) * ALPHA_SCALE,
  );
  const point = f32x4.add(lab, f32x4.mul(f32x4.sub(plain, lab), f32x4.splat(PLAIN_SHARE)));
  const steps = i32x4.trunc_sat_f32x4_s(f32x4.nearest(f32x4.mul(point, f32x4.splat(STEPS_A_UNIT))));
  return i64x2.extract_lane(i16x8.narrow_i32x4_s(steps, steps), 0);
}

export function toPoints(pixels: Pixels): StaticArray<Point> {
  const points = new StaticArray<Point>(pixels.length);
  for (let at = 0; at < pixels.length; at++) points[at] = toPoint(pixels[at]);
  return points;
}

/** Squared, and always under 2²¹. */
export function distance(one: Point, other: Point): i32 {
  const gap = i16x8.sub(i64x2.splat(one), i64x2.splat(other));
  const squares = i32x4.dot_i16x8_s(gap, gap);
  return i32x4.extract_lane(squares, 0) + i32x4.extract_lane(squares, 1);
}
