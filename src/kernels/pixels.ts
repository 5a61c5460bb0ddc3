/** One word a pixel: red in the lowest byte, alpha in the highest. A clear pixel is zero. */
export type Pixels = StaticArray<i32>;
export type Bytes = StaticArray<u8>;

export function filled<T>(length: i32, value: T): StaticArray<T> {
  return new StaticArray<T>(length).fill(value);
}

export function firstOf<T>(items: StaticArray<T>, length: i32): StaticArray<T> {
  const first = new StaticArray<T>(length);
  memory.copy(changetype<usize>(first), changetype<usize>(items), usize(length) << alignof<T>());
  return first;
}

export function addressOf<T>(items: StaticArray<T>, at: i32): usize {
  return changetype<usize>(items) + (usize(at) << alignof<T>());
}

export function channelOf(pixel: i32, channel: i32): i32 {
  return (pixel >>> (8 * channel)) & 255;
}

export function isOpaque(pixel: i32): bool {
  return pixel >>> 24 === 255;
}

export function alphaGap(one: i32, other: i32): i32 {
  return abs((one >>> 24) - (other >>> 24));
}

/** Red, green and blue times alpha, and alpha times 255. */
export function premultiplied(pixel: i32): v128 {
  const channels = i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(i32x4.splat(pixel | (255 << 24))));
  return i32x4.mul(channels, i32x4.splat(pixel >>> 24));
}

/** A place in a table of `bits` bits. */
export function slotOf(word: i32, bits: i32): i32 {
  return (word * -0x61c8864f) >>> (32 - bits);
}
