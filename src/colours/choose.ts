import type { SheetOptions } from "../config/options.js";
import { RASTER_FORMATS, type RasterFormat } from "../formats/sheet/table.js";
import type { Memo, RejectedSaving } from "../model.js";
import { areaOf, type Bitmap, paletteOf } from "../pixels/bitmap.js";
import { maxOf, sumOf } from "../support/order.js";
import { type ErrorLimits, limitsOf, meetsLimits } from "./limits.js";
import { perSourcePalettes } from "./per-source-cache.js";
import { LOSSLESS, type Reduction, type Shortlist } from "./reduction.js";
import { allMeetLimits, fitPalette, isOverfull, remapAndRepair } from "./shared-palette.js";
import { type Estimate, losslessEstimate, perSourceEstimate, sharedEstimate, trialOf } from "./trial.js";

/** A way is shortlisted if its estimate is within this factor of the best. More costs time, and less may miss the best. */
const MAY_WIN = 1.1;
/** Below this many pixels, finishing every way costs less than doubting the estimates. */
const TINY_PIXELS = 8192;
/** Per-source palettes do not displace a shared one that meets the limits if they have more than this times its error. */
const MAY_BE_ROUGHER = 1.25;
/** Per-source palettes are never fitted less closely than this. More gives fewer bytes, and a rougher picture. */
const MAX_TOLERANCE = 72;
/** With this tolerance for each unit of a shared palette's mean error, they are about as close as it is. */
const TOLERANCE_PER_ERROR = 7;

/**
 * Estimates the bytes of a shared palette, of per-source palettes and of a lossless sheet, and reduces the sources in
 * each way that can win. `families` is called only if per-source palettes can.
 */
export async function shortlistFor(
  sources: Bitmap[],
  families: () => Bitmap[][],
  options: SheetOptions,
  memo?: Memo,
): Promise<Shortlist> {
  if (paletteOf(sources, true)) return LOSSLESS;
  const limits = limitsOf(options);
  const effort = options.optimise || 0;
  const pixels = sumOf(sources, areaOf);
  const palette = await fitPalette(sources, effort, limits);
  const sheetWidth = likelyWidth(sources, options);
  const settings = { ...limits, tolerance: toleranceFor(palette.error), sheetWidth, effort };

  const trial = trialOf(sources, sheetWidth);
  const shared = sharedEstimate(trial, palette);
  const perSource = perSourceEstimate(trial, settings, options.layout === "packed");
  const lossless = losslessEstimate(trial);
  perSource.bytes *= RASTER_FORMATS[options.format as RasterFormat].reduced?.perSourceShare ?? 1;

  const margin = pixels < TINY_PIXELS ? Infinity : MAY_WIN;
  const isTooRough = perSource.error > shared.error * MAY_BE_ROUGHER;
  let ways = contenders(isTooRough ? [shared, lossless] : [shared, perSource, lossless], margin);

  // Only remapping every source can tell whether the shared palette meets the limits.
  const isWanted = ways.includes(shared);
  const remapped = isWanted && !isOverfull(palette) ? remapAndRepair(sources, palette, limits) : undefined;
  const isRejected = isWanted && !(remapped && allMeetLimits(remapped, limits));
  if (isRejected) ways = contenders([perSource, lossless], margin);

  const shortlist: Shortlist = { candidates: [], losslessRate: lossless.bytes / pixels };
  for (const way of ways) {
    if (way === shared) shortlist.candidates.push(remapped);
    else if (way === perSource) shortlist.candidates.push(await perSourcePalettes(families(), settings, memo));
    else shortlist.candidates.push(undefined);
  }
  if (isRejected && shared.bytes < ways[0].bytes)
    shortlist.rejected = { share: 1 - shared.bytes / ways[0].bytes, by: brokenLimits(remapped, shared, limits) };
  return shortlist;
}

/** The estimates that are within `margin` of the smallest, in order. */
function contenders(estimates: Estimate[], margin: number): Estimate[] {
  const sorted = estimates.toSorted((a, b) => a.bytes - b.bytes);
  return sorted.filter(({ bytes }) => bytes <= sorted[0].bytes * margin);
}

/** The options that ruled a shared palette out. With no `remapped`, it had too many fills to be worth trying. */
function brokenLimits(remapped: Reduction | undefined, trial: Estimate, limits: ErrorLimits): RejectedSaving["by"] {
  const metrics = [...(remapped?.images.values() ?? [])].map((image) => image.metrics);
  const broken: RejectedSaving["by"] = [];
  if (!remapped || metrics.some((one) => !meetsLimits(one, { ...limits, minQuality: 0 }))) broken.push("maxShift");
  if ((remapped ? metrics : [trial]).some(({ quality }) => quality < limits.minQuality)) broken.push("minQuality");
  return broken;
}

/** It goes in halving steps, so that an edit seldom changes it and the cached palettes stay good. */
function toleranceFor(error: number): number {
  const halvings = Math.round(Math.log2(MAX_TOLERANCE / (TOLERANCE_PER_ERROR * error)));
  return MAX_TOLERANCE / 2 ** Math.min(6, Math.max(0, halvings));
}

/** A true-colour sheet is packed as narrow as it can be. This is a power of two, so that an edit seldom changes it. */
function likelyWidth(sources: Bitmap[], { layout, maxSize }: SheetOptions): number {
  const area = sumOf(sources, areaOf);
  const widestSource = maxOf(sources, ({ width }) => width);
  const isNarrow = layout === "packed" || layout === "vertical";
  const width = isNarrow ? Math.max(widestSource, area / maxSize) : Math.sqrt(area);
  return 2 ** Math.ceil(Math.log2(width));
}
