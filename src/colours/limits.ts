import type { SheetOptions } from "../config/options.js";
import { type Change, DEFAULT_MAX_SHIFT, DEFAULT_MIN_QUALITY } from "../model.js";
import type { ErrorMetrics } from "./metrics.js";

/** How far any single source may be from its original. docs/quality.md states these for users. */
export interface ErrorLimits {
  minQuality: number;
  /** Infinity for no limit. */
  maxShift: number;
  /** Blocks are measured at every offset, and not only at even ones. */
  isOnAnyGrid?: boolean;
}

/** A block may move this many times as far as a fill. */
export const BLOCK_ALLOWANCE = 3;
/** For each unit of `maxShift`: the levels that a false contour may be high, and that a pixel's alpha may move. */
export const BAND_ALLOWANCE = 2;
const EDGE_ALLOWANCE = 16;
/** This many parted pairs make a streak. */
const STREAK = 6;
/** Shifts are worked out in single precision, from tables. Staying this far inside the limit covers that. */
const ROUNDING = 0.005;

export function limitsOf({ minQuality, maxShift = DEFAULT_MAX_SHIFT, kind }: SheetOptions): ErrorLimits {
  return {
    minQuality,
    maxShift: maxShift === false ? Infinity : Math.max(0, maxShift - ROUNDING),
    ...kind.limits,
  };
}

/** The limits, but with each that is stricter than the default put back to that. */
export function relaxedLimitsOf(options: SheetOptions): ErrorLimits {
  const { minQuality, maxShift = DEFAULT_MAX_SHIFT } = options;
  return limitsOf({
    ...options,
    minQuality: Math.min(minQuality, DEFAULT_MIN_QUALITY),
    maxShift: maxShift !== false && Math.max(maxShift, DEFAULT_MAX_SHIFT),
  });
}

export function isStricter({ minQuality, maxShift = DEFAULT_MAX_SHIFT }: SheetOptions): boolean {
  return minQuality > DEFAULT_MIN_QUALITY || (maxShift !== false && maxShift < DEFAULT_MAX_SHIFT);
}

export function meetsLimits(metrics: ErrorMetrics, limits: ErrorLimits): boolean {
  const changesGlow = metrics.isGlow && metrics.edgeError > 0 && limits.maxShift < Infinity;
  return meetsLossyLimits(metrics, limits) && metrics.parted < STREAK && metrics.alphaChanged === 0 && !changesGlow;
}

/** The limits that a lossy codec can meet. It keeps neither flat areas nor alpha exact. */
export function meetsLossyLimits(metrics: ErrorMetrics, { minQuality, maxShift }: ErrorLimits): boolean {
  return metrics.quality >= minQuality && shiftOf(metrics) <= maxShift;
}

/** For each kind of change, the lowest `maxShift` that allows it. */
export function shiftsOf({ fillShift, blockShift, bandStep, edgeError }: ErrorMetrics): Record<Change, number> {
  return {
    colour: Math.max(fillShift, blockShift / BLOCK_ALLOWANCE),
    bands: bandStep / BAND_ALLOWANCE,
    edges: edgeError / EDGE_ALLOWANCE,
  };
}

/** The lowest `maxShift` that allows these metrics. */
export function shiftOf(metrics: ErrorMetrics): number {
  const { colour, bands, edges } = shiftsOf(metrics);
  return Math.max(colour, bands, edges);
}

/** How far one pixel's alpha may move. */
export function maxEdgeError({ maxShift }: ErrorLimits): number {
  return Math.min(255, Math.floor(maxShift * EDGE_ALLOWANCE));
}
