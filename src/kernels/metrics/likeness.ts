import { addressOf, Bytes, Pixels, premultiplied } from "../pixels";

const SIDE = 8;
const THUMBNAIL_BYTES = SIDE * SIDE * 4;
/** A larger difference in a sample counts no more than this: either way, deflate can copy nothing there. */
const GREATEST_DIFFERENCE: i8 = 24;

/** 8×8 premultiplied pixels, each the mean of four from its part of the source. */
export function thumbnailOf(pixels: Pixels, width: i32): Bytes {
  const height = pixels.length / width;
  const thumbnail = new StaticArray<u8>(THUMBNAIL_BYTES);
  for (let cell = 0; cell < SIDE * SIDE; cell++) {
    let sum = i32x4.splat(0);
    for (let probe = 0; probe < 4; probe++) {
      const x = (((cell % SIDE) * 4 + (probe & 1) * 2 + 1) * width) / (SIDE * 4);
      const y = (((cell / SIDE) * 4 + (probe & 2) + 1) * height) / (SIDE * 4);
      sum = i32x4.add(sum, premultiplied(pixels[y * width + x]));
    }
    const mean = i16x8.narrow_i32x4_u(i32x4.shr_u(sum, 10), sum);
    store<i32>(addressOf(thumbnail, cell * 4), i32x4.extract_lane(i8x16.narrow_i16x8_u(mean, mean), 0));
  }
  return thumbnail;
}

/**
 * From the first thumbnail, always on to the most alike of those that are left. It gives each one's number, and after
 * that how far it is from the one before: the mean difference of a sample, in sixteenths of a level.
 */
export function chainByLikeness(thumbnails: Bytes): StaticArray<i32> {
  const chain = new StaticArray<i32>((thumbnails.length / THUMBNAIL_BYTES) * 2);
  for (let at = 0; at < chain.length; at += 2) chain[at] = at / 2;
  for (let next = 2; next < chain.length; next += 2) {
    const last = addressOf(thumbnails, chain[next - 2] * THUMBNAIL_BYTES);
    let best = next;
    let least = i32.MAX_VALUE;
    for (let at = next; at < chain.length; at += 2) {
      const gap = difference(last, addressOf(thumbnails, chain[at] * THUMBNAIL_BYTES));
      if (gap >= least) continue;
      best = at;
      least = gap;
    }
    const chosen = chain[best];
    chain[best] = chain[next];
    chain[next] = chosen;
    chain[next + 1] = (least * 16) / THUMBNAIL_BYTES;
  }
  return chain;
}

function difference(one: usize, other: usize): i32 {
  const most = i8x16.splat(GREATEST_DIFFERENCE);
  let sums = i16x8.splat(0);
  for (let at: usize = 0; at < usize(THUMBNAIL_BYTES); at += 16) {
    const a = v128.load(one + at);
    const b = v128.load(other + at);
    const gap = i8x16.min_u(most, v128.or(i8x16.sub_sat_u(a, b), i8x16.sub_sat_u(b, a)));
    sums = i16x8.add(sums, i16x8.extadd_pairwise_i8x16_u(gap));
  }
  const four = i32x4.extadd_pairwise_i16x8_u(sums);
  return (
    i32x4.extract_lane(four, 0) +
    i32x4.extract_lane(four, 1) +
    i32x4.extract_lane(four, 2) +
    i32x4.extract_lane(four, 3)
  );
}
