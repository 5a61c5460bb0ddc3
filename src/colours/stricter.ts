// A setting stricter than the default must never look worse. So the sheet is first worked out as by default, and each
// source that falls short then climbs a ladder of closer fits. The ladder does not depend on the setting, and no rung
// is worse than the one below, so a stricter setting can only stop higher.
import { areaOf, type Bitmap } from "../pixels/bitmap.js";
import { sumOf } from "../support/order.js";
import { type ErrorLimits, meetsLimits } from "./limits.js";
import type { ErrorMetrics } from "./metrics.js";
import {
  closenessFor,
  fitOnce,
  MAX_FITTED_PIXELS,
  MAX_SMOOTH,
  type PerSourceSettings,
  subjectOf,
} from "./per-source.js";
import { type ReducedImage, unchanged } from "./reduction.js";

/** Each rung has this share of the squared error of the one below. More costs time, and wastes fewer bytes. */
const RUNG = 0.5;
/** Above the last, a source is exact. */
const RUNGS = 12;
/** Nobody can see a difference between errors that are all within these. */
const UNSEEN = { quality: 50, fillShift: 0.5, blockShift: 1.5, bandStep: 1, edgeError: 8 };

export function isNoWorse(metrics: ErrorMetrics, than: ErrorMetrics): boolean {
  const shifts = ["fillShift", "blockShift", "bandStep", "edgeError"] as const;
  return (
    metrics.quality >= Math.min(than.quality, UNSEEN.quality) &&
    shifts.every((name) => metrics[name] <= Math.max(than[name], UNSEEN[name]))
  );
}

/**
 * The lowest rung at which the sources, in one palette, meet the `strict` limits. `floors` has, for each source, the
 * metrics of every image that a laxer setting might have given it.
 */
export function climb(
  sources: Bitmap[],
  floors: ErrorMetrics[][],
  settings: PerSourceSettings,
  strict: ErrorLimits,
): ReducedImage[] {
  if (sumOf(sources, areaOf) > MAX_FITTED_PIXELS) return sources.map(unchanged);
  const subject = subjectOf(sources);
  const first = closenessFor(sources, settings);
  let toBeat = floors;
  for (let rung = 0; rung < RUNGS; rung++) {
    const share = RUNG ** rung;
    const closeness = {
      general: first.general * share,
      smooth: Math.min(first.smooth, MAX_SMOOTH) * share,
      alpha: Math.floor(first.alpha * Math.sqrt(share)),
    };
    const images = fitOnce(subject, closeness, settings);
    if (!images.every(({ metrics }, at) => toBeat[at].every((floor) => isNoWorse(metrics, floor)))) continue;
    if (images.every(({ metrics }) => meetsLimits(metrics, strict))) return images;
    toBeat = images.map(({ metrics }) => [metrics]);
  }
  return sources.map(unchanged);
}
