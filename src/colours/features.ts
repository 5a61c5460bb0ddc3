// What a source is like, as far as that decides where an error will show.
import type { Memo } from "../model.js";
import { areaOf, type Bitmap, paletteOf, pixelHash } from "../pixels/bitmap.js";
import { kernels } from "../pixels/kernels.js";
import { memoised } from "../support/memo.js";
import { sumOf } from "../support/order.js";

const knownRoughness = new WeakMap<Bitmap, Uint8Array>();
const knownTraits = new WeakMap<Bitmap, { fills: Int32Array; isGlow: boolean }>();

/** For each pixel, how far its surroundings are from a plain gradient. */
export function roughnessOf(source: Bitmap): Uint8Array {
  if (!knownRoughness.has(source)) knownRoughness.set(source, kernels.roughnessOf(source.data, source.width));
  return knownRoughness.get(source) as Uint8Array;
}

/** A source's opaque colours that cover at least 16 pixels, and a tenth of its visible ones. */
export function fillsOf(source: Bitmap): Int32Array {
  return traitsOf(source).fills;
}

/** Whether it is mostly a soft ramp of alpha, as a glow, smoke or a shadow is. Games add these up, errors and all. */
export function isGlow(source: Bitmap): boolean {
  return traitsOf(source).isGlow;
}

/** A glow's highest alpha, from 0 to 1, and 1 for any other source. A faint glow has few levels, so it can spare none. */
export function strengthOf(source: Bitmap): number {
  if (!isGlow(source)) return 1;
  const { data } = source;
  let peak = 0;
  for (let at = 3; at < data.length; at += 4) peak = Math.max(peak, data[at]);
  return peak / 255;
}

/** Takes these sources' fills, and whether they are glows, from the memo where it has them. That needs no pixels. */
export function recallTraits(sources: Bitmap[], memo: Memo | undefined): void {
  for (const source of sources) {
    const kept = memoised(memo, `traits ${source.width} ${pixelHash(source)}`, () => {
      return { fills: [...fillsOf(source)], isGlow: isGlow(source) };
    });
    knownTraits.set(source, { fills: Int32Array.from(kept.fills), isGlow: kept.isGlow });
  }
}

function traitsOf(source: Bitmap): { fills: Int32Array; isGlow: boolean } {
  let traits = knownTraits.get(source);
  if (!traits) {
    traits = { fills: kernels.fillsOf(source.data), isGlow: kernels.isGlow(source.data, source.width) === 1 };
    knownTraits.set(source, traits);
  }
  return traits;
}

/** For each pixel, how much an error in it shows, and whether it is part of a flat area. */
export function weightsOf(source: Bitmap): Uint8Array {
  return kernels.weightsOf(source.data, source.width, fillsOf(source));
}

/** Whether the sources have at most 256 visible colours among them. */
export function hasFewColours(sources: Bitmap[]): boolean {
  return paletteOf(sources, true, 257) !== undefined;
}

/** The side of a typical source, in pixels, with each weighed by its area. */
export function typicalSide(sources: Bitmap[]): number {
  return sumOf(sources, (source) => areaOf(source) ** 1.5) / sumOf(sources, areaOf);
}
