import type { Worst } from "../model.js";
import { areaOf, type Bitmap } from "../pixels/bitmap.js";
import { kernels } from "../pixels/kernels.js";
import { minBy } from "../support/order.js";
import { BLOCK_ALLOWANCE, type ErrorLimits, shiftOf } from "./limits.js";

/** How an image differs from its source. docs/quality.md defines the measures. */
export interface ErrorMetrics {
  /** PSNR in dB, over black and over white. Infinity when the image is exact. */
  quality: number;
  /** The largest CIEDE2000 by which a flat fill moves. */
  fillShift: number;
  /** The largest CIEDE2000 by which the mean of a 4×4 block moves. */
  blockShift: number;
  /** Pairs of equal opaque neighbours that now differ visibly. */
  parted: number;
  /** Pixels that are no longer opaque, or no longer clear. */
  alphaChanged: number;
  /** The first pixel of each block that moves too far. */
  shiftedBlocks: number[];
}

export const BLOCK_SIDE = 4;
/** Three channels over two backgrounds. */
const SAMPLES_PER_PIXEL = 6;

export const EXACT: ErrorMetrics = {
  quality: Infinity,
  fillShift: 0,
  blockShift: 0,
  parted: 0,
  alphaChanged: 0,
  shiftedBlocks: [],
};

const knownFills = new WeakMap<Uint8Array, Int32Array>();

/** A source's opaque colours that cover at least 16 pixels, and a tenth of its visible ones. */
export function fillsOf({ data }: Bitmap): Int32Array {
  if (!knownFills.has(data)) knownFills.set(data, kernels.fillsOf(data));
  return knownFills.get(data) as Int32Array;
}

/** For each pixel, how much an error in it shows, and whether it is part of a flat area. */
export function weightsOf(source: Bitmap): Uint8Array {
  return kernels.weightsOf(source.data, source.width, fillsOf(source));
}

export function measureErrors(source: Bitmap, image: Bitmap, { maxShift, isOnAnyGrid }: ErrorLimits): ErrorMetrics {
  const blockLimit = BLOCK_ALLOWANCE * maxShift;
  const grids = isOnAnyGrid ? 4 : 1;
  const figures = kernels.measureErrors(source.data, image.data, source.width, fillsOf(source), blockLimit, grids);
  const [squaredError, fillShift, blockShift, parted, alphaChanged, ...shiftedBlocks] = figures;
  const quality = 10 * Math.log10((255 * 255 * SAMPLES_PER_PIXEL * areaOf(source)) / squaredError);
  return { quality, fillShift, blockShift, parted, alphaChanged, shiftedBlocks };
}

/** Undefined if every source is exact. The figures are rounded against the sheet, so that they always hold. */
export function worstOf(sources: { name: string; metrics: ErrorMetrics }[]): Worst | undefined {
  const { quality } = minBy(sources, ({ metrics }) => metrics.quality).metrics;
  if (quality === Infinity) return undefined;
  // PSNR decides only between sources too small to have a fill or a block.
  const { name, metrics } = minBy(sources, (one) => -shiftOf(one.metrics) - 1e-3 / (1 + one.metrics.quality));
  return {
    source: name,
    shift: Math.ceil(shiftOf(metrics) * 100) / 100,
    sourceQuality: Math.floor(metrics.quality * 100) / 100,
    quality: Math.floor(quality * 100) / 100,
  };
}
