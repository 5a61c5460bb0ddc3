import { type Bitmap, pixelsOf } from "../bitmap.js";
import { qualityOf } from "../quality.js";
import { fitPalette } from "./fit.js";
import { createRemapper, type Remapped } from "./remap.js";

/** Sources in one palette. */
export interface Palettised {
  colours: Int32Array;
  exact: boolean;
  remapped: Map<Bitmap, Remapped>;
}

/** A near miss of the floor, in dB, that is worth a second and longer fit. */
const WITHIN_REACH = 1.5;

/** The sources' own colours, if there are at most 256. Gaps between them take index 0. */
export function palettiseExactly(bitmaps: Bitmap[], hasGaps: boolean): Palettised | undefined {
  const places = new Map<number, number>(hasGaps ? [[0, 0]] : []);
  const remapped = new Map<Bitmap, Remapped>();
  for (const bitmap of bitmaps) {
    const pixels = pixelsOf(bitmap);
    const indexes = new Uint8Array(pixels.length);
    for (let at = 0, previous = 0, index = 0; at < pixels.length; at++) {
      if (at === 0 || pixels[at] !== previous) {
        previous = pixels[at];
        index = places.get(previous) ?? places.size;
        if (index > 255) return undefined;
        places.set(previous, index);
      }
      indexes[at] = index;
    }
    remapped.set(bitmap, { indexes, error: 0, visible: pixels.length });
  }
  return { colours: Int32Array.from(places.keys()), exact: true, remapped };
}

/** The best palette that `effort` buys. Some sources may still fall below `minQuality`. */
export async function palettise(bitmaps: Bitmap[], effort: number, minQuality: number): Promise<Palettised> {
  const exact = palettiseExactly(bitmaps, true);
  if (exact) return exact;

  const attempt = async (passes: number): Promise<Palettised> => {
    const colours = await fitPalette(bitmaps, passes);
    const remap = createRemapper(colours);
    return { colours, exact: false, remapped: new Map(bitmaps.map((bitmap) => [bitmap, remap(bitmap)])) };
  };
  const passes = Math.max(2, effort);
  const first = await attempt(passes);
  const shortfall = minQuality - worstQuality(first);
  if (shortfall <= 0 || shortfall > WITHIN_REACH) return first;
  const second = await attempt(passes + 2);
  return worstQuality(second) > worstQuality(first) ? second : first;
}

export function qualityIn(palettised: Palettised, bitmap: Bitmap): number {
  return qualityOf(remappedIn(palettised, bitmap).error, bitmap);
}

export function remappedIn({ remapped }: Palettised, bitmap: Bitmap): Remapped {
  return remapped.get(bitmap) as Remapped;
}

function worstQuality(palettised: Palettised): number {
  return [...palettised.remapped.keys()].reduce(
    (worst, bitmap) => Math.min(worst, qualityIn(palettised, bitmap)),
    Infinity,
  );
}
