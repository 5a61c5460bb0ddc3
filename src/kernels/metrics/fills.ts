import { addressOf, firstOf, isOpaque, Pixels, slotOf } from "../pixels";

const MIN_PIXELS = 16;
/** A fill has at least one in this many of the visible pixels. */
const MAX_FILLS = 10;
const SLOT_BITS = 8;

/** A source's flat fills: its opaque colours with at least 16 pixels, and a tenth of the visible ones. */
export function fillsOf(pixels: Pixels): Pixels {
  // A rough tally, in which colours may share a slot, leaves only a few to count exactly.
  const tallies = new StaticArray<i32>(1 << SLOT_BITS);
  let visible = 0;
  for (let start = 0, end = 0; start < pixels.length; start = end) {
    end = runEnd(pixels, start);
    if (pixels[start] === 0) continue;
    visible += end - start;
    tallies[slotOf(pixels[start], SLOT_BITS)] += end - start;
  }
  const least = max(MIN_PIXELS, (visible + MAX_FILLS - 1) / MAX_FILLS);
  const counts = new Map<i32, i32>();
  for (let start = 0, end = 0; start < pixels.length; start = end) {
    const pixel = pixels[start];
    end = runEnd(pixels, start);
    if (tallies[slotOf(pixel, SLOT_BITS)] >= least && isOpaque(pixel))
      counts.set(pixel, (counts.has(pixel) ? counts.get(pixel) : 0) + end - start);
  }
  const colours = counts.keys();
  const fills = new StaticArray<i32>(MAX_FILLS);
  let found = 0;
  for (let at = 0; at < colours.length; at++) if (counts.get(colours[at]) >= least) fills[found++] = colours[at];
  return firstOf(fills, found);
}

/** It compares four pixels at a time, and so may read three past the end. */
function runEnd(pixels: Pixels, start: i32): i32 {
  const pixel = i32x4.splat(pixels[start]);
  for (let at = start + 1; at < pixels.length; at += 4) {
    const others = i32x4.bitmask(i32x4.ne(v128.load(addressOf(pixels, at)), pixel));
    if (others !== 0) return min(pixels.length, at + ctz(others));
  }
  return pixels.length;
}
