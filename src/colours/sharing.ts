// Whether the sources of a sheet may share one palette, and what they look like if they do.
import type { Memo } from "../model.js";
import { areaOf, type Bitmap } from "../pixels/bitmap.js";
import { isGlow } from "./features.js";
import { type ErrorLimits, meetsLimits } from "./limits.js";
import type { ErrorMetrics } from "./metrics.js";
import type { Reduction } from "./reduction.js";
import { type FittedPalette, isOverfull, remapAll, repair } from "./shared-palette.js";

/** A picture with a side of this many pixels refuses a palette in which it has a lower PSNR than `REFUSING_QUALITY`. */
const REFUSING_SIDE = 48;
const REFUSING_QUALITY = 30;
/** It asks this many dB more for each doubling of its side, up to `MAX_REFUSING_QUALITY`. More costs bytes. */
const QUALITY_PER_DOUBLING = 4;
const MAX_REFUSING_QUALITY = 36;

/** A glow needs more levels of alpha than a shared palette can spare. */
export function mayShare(sources: Bitmap[], { maxShift }: ErrorLimits): boolean {
  return maxShift === Infinity || !sources.some(isGlow);
}

/** Errors that a small icon hides are plain to see in a large picture, so that asks for more than the limits do. */
export function refuses(source: Bitmap, { quality }: ErrorMetrics, { maxShift }: ErrorLimits): boolean {
  const doublings = Math.log2(Math.sqrt(areaOf(source)) / REFUSING_SIDE);
  if (doublings < 0 || maxShift === Infinity) return false;
  return quality < Math.min(MAX_REFUSING_QUALITY, REFUSING_QUALITY + QUALITY_PER_DOUBLING * doublings);
}

/** The sources in a palette, repaired where they fall short. Undefined if the palette is full, or a picture refuses it. */
export function remapIfAccepted(
  sources: Bitmap[],
  palette: FittedPalette,
  limits: ErrorLimits,
  stable: Bitmap[] = [],
  memo?: Memo,
): Reduction | undefined {
  if (isOverfull(palette)) return undefined;
  const isRefused = ({ images }: Reduction): boolean =>
    [...images].some(([source, { metrics }]) => refuses(source, metrics, limits));
  const remapped = remapAll(sources, palette, limits, memo);
  if (isRefused(remapped)) return undefined;
  const repaired = repair(remapped, palette, limits, stable, memo);
  return isRefused(repaired) ? undefined : repaired;
}

export function allMeetLimits({ images }: Reduction, limits: ErrorLimits): boolean {
  return [...images.values()].every(({ metrics }) => meetsLimits(metrics, limits));
}
