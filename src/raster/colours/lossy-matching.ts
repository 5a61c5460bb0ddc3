import { sumOf } from "../../support/order.js";
import { areaOf, type Bitmap, crop, pixelsOf } from "../bitmap.js";
import { bitmapOf, type Canvas, withBitmaps } from "../canvas.js";
import { compose } from "../compose.js";
import { kernels } from "../kernels.js";
import { BLOCK_SIDE, type Guarantee, keeps, measureLooks, weightsOf } from "../looks.js";
import { DEFLATE_WINDOW } from "../png/estimate.js";
import type { Recoloured } from "./colouring.js";

export interface Matching {
  /** The bits that a squared error of 1 has to save, in a small icon. */
  bitsPerError: number;
  /** Bytes a pixel in the sheet. */
  depth: 1 | 4;
  sheetWidth: number;
  effort: number;
  /** Those of each source, if they are at hand. */
  weights?: Uint8Array[];
}

/** The weight of a pixel that must not change. */
const FLAT = 128;
/** Putting one block back can tip another that overlaps it. */
const MOST_REPAIRS = 6;
const [SMALL_ICON, LARGE_ICON] = [16, 64];
/** The share of the errors above it that a pixel aims against. */
const FEEDBACK = 0.6;
const MOST_CAUTION = 8;

/**
 * Changes edges and texture, never a flat area, so that deflate finds longer matches. `frames` are the canvas's
 * sources in their new colours, and keep the guarantee; so does the result. An exact frame stays exact.
 */
export function matchLossily(
  canvas: Canvas,
  frames: Recoloured[],
  { bitsPerError, depth, sheetWidth, effort, weights: known }: Matching,
  guarantee: Guarantee,
): Recoloured[] {
  const { width, height, tiles } = canvas;
  const isFixed = (at: number): boolean =>
    frames[at].looks.quality === Infinity || Boolean(tiles[at].repeat || frames[at].isFinal);
  const weights = tiles.flatMap(({ bitmap, x, y }, at) =>
    isFixed(at) ? [] : { ...bitmap, x, y, data: known?.[at] ?? weightsOf(bitmap) },
  );
  if (weights.length === 0) return frames;
  const { caution, feedback } = strengthFor(canvas);
  const data = kernels.matchLossily(
    bitmapOf(canvas).data,
    bitmapOf(withBitmaps(canvas, (_tile, at) => frames[at].bitmap)).data,
    compose(canvas, weights, 1, 0, FLAT),
    width,
    bitsPerError * caution,
    feedback,
    depth,
    sheetWidth,
    commonPitch(canvas),
    // Where deflate sees only a few rows back, there are few earlier runs to try.
    Math.min(2 << effort, Math.ceil((DEFLATE_WINDOW * effort) / (8 * depth * sheetWidth))),
  );
  return tiles.map(({ bitmap, x, y }, at) =>
    isFixed(at) ? frames[at] : repair(bitmap, crop({ width, height, data }, x, y, bitmap), frames[at], guarantee),
  );
}

/**
 * A copied run is lost in the detail of a small icon, and shows as a line in a large picture. So does a row that
 * makes up for the errors of the one above.
 */
function strengthFor({ tiles }: Canvas): { caution: number; feedback: number } {
  const side = sumOf(tiles, ({ bitmap }) => areaOf(bitmap) ** 1.5) / sumOf(tiles, ({ bitmap }) => areaOf(bitmap));
  return {
    caution: Math.min(MOST_CAUTION, Math.max(1, Math.sqrt(side / SMALL_ICON), (2 * side) / LARGE_ICON)),
    feedback: FEEDBACK * Math.min(1, Math.max(0, 2 - side / LARGE_ICON)),
  };
}

/** How far most sources are from their neighbours to the left. */
function commonPitch({ tiles }: Canvas): number {
  const pitches = tiles.flatMap(({ x, y }, at) => (y === tiles[at - 1]?.y ? x - tiles[at - 1].x : []));
  return pitches.toSorted((a, b) => a - b)[pitches.length >> 1] ?? 0;
}

/** Puts back the blocks that moved too far or, failing that, the whole frame. */
function repair(source: Bitmap, matched: Bitmap, before: Recoloured, guarantee: Guarantee): Recoloured {
  const [pixels, safe] = [pixelsOf(matched), pixelsOf(before.bitmap)];
  for (let repairs = 0; repairs <= MOST_REPAIRS; repairs++) {
    const looks = measureLooks(source, matched, guarantee);
    if (keeps(looks, guarantee)) return { bitmap: matched, looks };
    if (looks.shiftedBlocks.length === 0) break;
    for (const corner of looks.shiftedBlocks) {
      for (let row = 0, at = corner; row < BLOCK_SIDE; row++, at += source.width)
        pixels.set(safe.subarray(at, at + BLOCK_SIDE), at);
    }
  }
  return before;
}
