import { addressOf, Bytes, isOpaque, Pixels, premultiplied } from "../pixels";

/** A pixel is smooth up to this roughness, which stands for second differences of at most 4 levels. */
export const SMOOTH: u8 = 3;

/** A glow is translucent and smooth over at least one in this many of its visible pixels. */
const GLOW_SHARE = 3;
/** With fewer levels of alpha than this it is a translucent fill, and no ramp. */
const GLOW_LEVELS = 16;
/** Up to this size a glow may be steep. Its inside must then have more pixels than that of a 16 px icon can. */
const SMALL_GLOW_PIXELS = 64 * 64;
const MIN_INSIDE = 200;

/**
 * For each pixel, how far it and its eight neighbours are from a plain gradient: their largest second difference in
 * any premultiplied channel, in whole levels, less one.
 */
export function roughnessOf(pixels: Pixels, width: i32): Bytes {
  const bends = new StaticArray<u8>(pixels.length);
  for (let row = 0; row < pixels.length; row += width) {
    const isInnerRow = row > 0 && row + width < pixels.length;
    for (let at = row; at < row + width; at++) {
      let bend = at > row && at + 1 < row + width ? bendAt(pixels, at, 1) : 0;
      if (isInnerRow) bend = max(bend, bendAt(pixels, at, width));
      bends[at] = u8(min(255, (bend - 1) / 255));
    }
  }

  const across = new StaticArray<u8>(pixels.length);
  for (let row = 0; row < pixels.length; row += width) {
    const last = row + width - 1;
    for (let at = row; at <= last; at++)
      across[at] = max(bends[at], max(bends[max(row, at - 1)], bends[min(last, at + 1)]));
  }
  for (let at = 0; at < pixels.length; at++) {
    const above = at >= width ? across[at - width] : 0;
    const below = at + width < pixels.length ? across[at + width] : 0;
    bends[at] = max(across[at], max(above, below));
  }
  return bends;
}

/** In 255ths of a level. */
function bendAt(pixels: Pixels, at: i32, step: i32): i32 {
  const pixel = pixels[at];
  if (pixel === pixels[at - step] && pixel === pixels[at + step]) return 0;
  const sides = i32x4.add(premultiplied(pixels[at - step]), premultiplied(pixels[at + step]));
  let bends = i32x4.abs(i32x4.sub(sides, i32x4.shl(premultiplied(pixel), 1)));
  bends = i32x4.max_s(bends, v128.shuffle<i32>(bends, bends, 2, 3, 0, 1));
  return max(i32x4.extract_lane(bends, 0), i32x4.extract_lane(bends, 1));
}

/** Whether the four pixels from here on are all smooth. */
export function areFourSmooth(roughness: Bytes, at: i32): bool {
  return (load<i32>(addressOf(roughness, at)) & ~(i32(SMOOTH) * 0x01010101)) === 0;
}

/** 1 for a source that is mostly a soft ramp of alpha, as a glow, smoke or a shadow is. */
export function isGlow(pixels: Pixels, width: i32): i32 {
  let visible = 0;
  let translucent = 0;
  for (let at = 0; at < pixels.length; at++) {
    visible += i32(pixels[at] !== 0);
    translucent += i32(pixels[at] !== 0 && !isOpaque(pixels[at]));
  }
  // This settles most sources, and spares them the rest.
  if (translucent * GLOW_SHARE < visible) return 0;

  const roughness = roughnessOf(pixels, width);
  const isSeen = new StaticArray<bool>(256);
  let soft = 0;
  let inner = 0;
  let levels = 0;
  for (let at = 0; at < pixels.length; at++) {
    const pixel = pixels[at];
    if (pixel === 0 || isOpaque(pixel)) continue;
    const isSmooth = roughness[at] <= SMOOTH;
    const isInner = pixels.length <= SMALL_GLOW_PIXELS && isAmidTranslucent(pixels, at, width);
    if (!isSmooth && !isInner) continue;
    soft += i32(isSmooth);
    inner += i32(isInner);
    if (!isSeen[pixel >>> 24]) levels++;
    isSeen[pixel >>> 24] = true;
  }
  // The ramp of a small flame is too steep to be smooth. Unlike a thin stroke, it has an inside.
  return i32(levels >= GLOW_LEVELS && (soft * GLOW_SHARE >= visible || inner >= max(MIN_INSIDE, visible / 2)));
}

function isAmidTranslucent(pixels: Pixels, at: i32, width: i32): bool {
  const x = at % width;
  if (x === 0 || x === width - 1 || at < width || at + width >= pixels.length) return false;
  const isTranslucent = (pixel: i32): bool => pixel !== 0 && !isOpaque(pixel);
  const isAcross = isTranslucent(pixels[at - 1]) && isTranslucent(pixels[at + 1]);
  return isAcross && isTranslucent(pixels[at - width]) && isTranslucent(pixels[at + width]);
}
