import { areaOf, type Bitmap, crop, pixelsOf } from "../pixels/bitmap.js";
import { bitmapOf, type Canvas, withBitmaps } from "../pixels/canvas.js";
import { compose } from "../pixels/compose.js";
import { kernels } from "../pixels/kernels.js";
import { isGlow, roughnessOf, typicalSide, weightsOf } from "./features.js";
import { type ErrorLimits, maxEdgeError, meetsLimits } from "./limits.js";
import { BLOCK_SIDE, measureErrors } from "./metrics.js";
import { DEFLATE_WINDOW } from "../formats/png/estimate.js";
import type { ReducedImage } from "./reduction.js";

export interface Matching {
  /** The bits that a squared error of 1 has to save, in a small icon. */
  bitsPerError: number;
  bytesPerPixel: 1 | 4;
  sheetWidth: number;
  effort: number;
  /** Each source's weights, if they are at hand. */
  weights?: Uint8Array[];
  /** Small sources are treated as the large ones beside them are. */
  isOfLargeArt?: boolean;
}

/** The weight of a pixel that must not change. */
const FLAT = 128;
/** Putting one block back can tip another that overlaps it. */
const MAX_REPAIRS = 6;
/** Sides in pixels. Matching is boldest up to the first, and grows cautious quickly from the second. */
const SMALL_ICON = 16;
const LARGE_ICON = 64;
/** The share of the errors above it that a pixel aims against. More keeps the mean colour truer, and adds grain. */
const FEEDBACK = 0.6;
/** In the largest pictures an error has to save this many times as much as in a small icon. */
const MAX_CAUTION = 8;
/** Up to this roughness a pixel is in a gradient. More costs bytes, and leaves fewer streaks. */
const GRADIENT_ROUGHNESS = 7;

/**
 * Changes edges and texture, never a flat area, so that deflate finds longer matches. `images` are the canvas's
 * sources in their new colours, and meet the limits; so does the result. An exact image stays exact.
 */
export function matchLossily(
  canvas: Canvas,
  images: ReducedImage[],
  { bitsPerError, bytesPerPixel, sheetWidth, effort, weights: known, isOfLargeArt = false }: Matching,
  limits: ErrorLimits,
): ReducedImage[] {
  const { width, height, tiles } = canvas;
  const isFixed = (at: number): boolean =>
    images[at].metrics.quality === Infinity ||
    Boolean(tiles[at].repeat || images[at].isFinal) ||
    isGlow(tiles[at].bitmap);
  const weights = tiles.flatMap(({ bitmap, x, y }, at) =>
    isFixed(at)
      ? []
      : {
          width: bitmap.width,
          height: bitmap.height,
          x,
          y,
          data: withGradientsFixed(bitmap, known?.[at] ?? weightsOf(bitmap), isOfLargeArt),
        },
  );
  if (weights.length === 0) return images;
  const side = typicalSide(tiles.map(({ bitmap }) => bitmap));
  const { caution, feedback } = strengthFor(isOfLargeArt ? Math.max(side, LARGE_ICON) : side);
  const reduced = bitmapOf(withBitmaps(canvas, (_tile, at) => images[at].bitmap));
  // Where deflate sees only a few rows back, there are few earlier runs to try.
  const tries = Math.min(2 << effort, Math.ceil((DEFLATE_WINDOW * effort) / (8 * bytesPerPixel * sheetWidth)));
  const data = kernels.matchLossily(
    bitmapOf(canvas).data,
    reduced.data,
    compose(canvas, weights, 1, 0, FLAT),
    width,
    bitsPerError * caution,
    feedback,
    maxEdgeError(limits),
    bytesPerPixel,
    sheetWidth,
    commonPitch(canvas),
    tries,
  );
  return tiles.map(({ bitmap, x, y }, at) =>
    isFixed(at) ? images[at] : repair(bitmap, crop({ width, height, data }, x, y, bitmap), images[at], limits),
  );
}

/** In a large picture, a copied run shows as a streak across a gradient. */
function withGradientsFixed(source: Bitmap, weights: Uint8Array, isOfLargeArt: boolean): Uint8Array {
  if (!isOfLargeArt && areaOf(source) <= LARGE_ICON ** 2) return weights;
  const roughness = roughnessOf(source);
  const fixed = Uint8Array.from(weights);
  for (let at = 0; at < fixed.length; at++) if (roughness[at] <= GRADIENT_ROUGHNESS) fixed[at] |= FLAT;
  return fixed;
}

/**
 * A copied run is lost in the detail of a small icon, and shows as a line in a large picture. So does a row that
 * makes up for the errors of the one above.
 */
function strengthFor(side: number): { caution: number; feedback: number } {
  return {
    caution: Math.min(MAX_CAUTION, Math.max(1, Math.sqrt(side / SMALL_ICON), (2 * side) / LARGE_ICON)),
    feedback: FEEDBACK * Math.min(1, Math.max(0, 2 - side / LARGE_ICON)),
  };
}

/** How far most sources are from their neighbours to the left. */
function commonPitch({ tiles }: Canvas): number {
  const pitches = tiles.flatMap(({ x, y }, at) => (y === tiles[at - 1]?.y ? x - tiles[at - 1].x : []));
  return pitches.toSorted((a, b) => a - b)[pitches.length >> 1] ?? 0;
}

/** Puts back the blocks that moved too far or, failing that, the whole image. */
function repair(source: Bitmap, matched: Bitmap, before: ReducedImage, limits: ErrorLimits): ReducedImage {
  const pixels = pixelsOf(matched);
  const safe = pixelsOf(before.bitmap);
  for (let repairs = 0; repairs <= MAX_REPAIRS; repairs++) {
    const metrics = measureErrors(source, matched, limits);
    if (meetsLimits(metrics, limits)) return { bitmap: matched, metrics };
    if (metrics.shiftedBlocks.length === 0) break;
    for (const corner of metrics.shiftedBlocks) {
      for (let row = 0, at = corner; row < BLOCK_SIDE; row++, at += source.width)
        pixels.set(safe.subarray(at, at + BLOCK_SIDE), at);
    }
  }
  return before;
}
