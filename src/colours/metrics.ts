import type { Change, Worst } from "../model.js";
import { areaOf, type Bitmap } from "../pixels/bitmap.js";
import { kernels } from "../pixels/kernels.js";
import { minBy } from "../support/order.js";
import { fillsOf, isGlow, roughnessOf } from "./features.js";
import { BAND_ALLOWANCE, BLOCK_ALLOWANCE, type ErrorLimits, shiftOf, shiftsOf } from "./limits.js";

/** How an image differs from its source. docs/quality.md defines the measures. */
export interface ErrorMetrics {
  /** PSNR in dB, over black and over white. Infinity when the image is exact. */
  quality: number;
  /** The largest CIEDE2000 by which a flat fill moves. */
  fillShift: number;
  /** The largest CIEDE2000 by which the mean of a 4×4 block moves. */
  blockShift: number;
  /** The height, in levels, of false contours where the source is smooth. */
  bandStep: number;
  /** The largest change of one pixel's alpha. */
  edgeError: number;
  /** Whether the source is a glow, whose alpha must not change. */
  isGlow: boolean;
  /** Pairs of equal opaque neighbours that now differ visibly. */
  parted: number;
  /** Pixels that are no longer opaque, or no longer clear. */
  alphaChanged: number;
  /** The first pixel of each block that moves too far, or has too high a contour. */
  shiftedBlocks: number[];
}

export const BLOCK_SIDE = 4;
/** Three channels over two backgrounds. */
const SAMPLES_PER_PIXEL = 6;

/** About how many particles a game draws over each other. */
const GLOWS_ADDED = 5;

export const EXACT: ErrorMetrics = {
  quality: Infinity,
  fillShift: 0,
  blockShift: 0,
  bandStep: 0,
  edgeError: 0,
  isGlow: false,
  parted: 0,
  alphaChanged: 0,
  shiftedBlocks: [],
};

export function measureErrors(source: Bitmap, image: Bitmap, { maxShift, isOnAnyGrid }: ErrorLimits): ErrorMetrics {
  const figures = kernels.measureErrors(
    source.data,
    image.data,
    roughnessOf(source),
    source.width,
    fillsOf(source),
    BLOCK_ALLOWANCE * maxShift,
    BAND_ALLOWANCE * maxShift,
    Number(Boolean(isOnAnyGrid)),
  );
  const [squaredError, fillShift, blockShift, bandStep, edgeError, parted, alphaChanged, ...shiftedBlocks] = figures;
  const quality = 10 * Math.log10((255 * 255 * SAMPLES_PER_PIXEL * areaOf(source)) / squaredError);
  return {
    quality,
    fillShift,
    blockShift,
    bandStep,
    edgeError,
    isGlow: isGlow(source),
    parted,
    alphaChanged,
    shiftedBlocks,
  };
}

/** The metrics as they count on the screen: games add glows up, and so the rings of one that has lost levels of alpha. */
export function asShown(metrics: ErrorMetrics): ErrorMetrics {
  return metrics.isGlow && metrics.edgeError > 0 ? { ...metrics, bandStep: metrics.bandStep * GLOWS_ADDED } : metrics;
}

/** Undefined if every source is exact. The figures are rounded against the sheet, so that they always hold. */
export function worstOf(sources: { name: string; metrics: ErrorMetrics }[]): Worst | undefined {
  const { quality } = minBy(sources, ({ metrics }) => metrics.quality).metrics;
  if (quality === Infinity) return undefined;
  // PSNR decides only between sources too small to have a fill or a block.
  const { name, metrics } = minBy(sources, (one) => -shiftOf(one.metrics) - 1e-3 / (1 + one.metrics.quality));
  const shifts = shiftsOf(metrics);
  return {
    source: name,
    change: minBy(Object.keys(shifts) as Change[], (change) => -shifts[change]),
    shift: Math.ceil(shiftOf(metrics) * 100) / 100,
    sourceQuality: Math.floor(metrics.quality * 100) / 100,
    quality: Math.floor(quality * 100) / 100,
  };
}
