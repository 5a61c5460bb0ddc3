import type { SheetOptions } from "../config/options.js";
import { DEFAULT_MAX_SHIFT } from "../model.js";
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

export function meetsLimits(metrics: ErrorMetrics, { minQuality, maxShift }: ErrorLimits): boolean {
  return (
    metrics.quality >= minQuality &&
    shiftOf(metrics) <= maxShift &&
    metrics.parted < STREAK &&
    metrics.alphaChanged === 0
  );
}

/** The lowest `maxShift` that allows these metrics. */
export function shiftOf({ fillShift, blockShift }: ErrorMetrics): number {
  return Math.max(fillShift, blockShift / BLOCK_ALLOWANCE);
}
