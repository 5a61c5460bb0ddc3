import type { SheetOptions } from "../config/options.js";
import { RASTER_FORMATS, type RasterFormat } from "../formats/sheet/table.js";
import type { Memo, RejectedSaving } from "../model.js";
import { areaOf, type Bitmap } from "../pixels/bitmap.js";
import { maxOf, sumOf } from "../support/order.js";
import { typicalSide } from "./features.js";
import { type ErrorLimits, limitsOf, meetsLimits, relaxedLimitsOf } from "./limits.js";
import { type Job, perSourcePalettes } from "./per-source-cache.js";
import { LARGE_GENERAL, LARGE_SIDE, type PerSourceSettings } from "./per-source.js";
import type { Reduction, Shortlist } from "./reduction.js";
import { fitPalette, remapAll } from "./shared-palette.js";
import { allMeetLimits, mayShare, remapIfAccepted } from "./sharing.js";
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
 * each way that can win. `families` is called only if per-source palettes can. It goes by the relaxed limits.
 */
export async function shortlistFor(
  sources: Bitmap[],
  families: () => Bitmap[][],
  options: SheetOptions,
  memo?: Memo,
): Promise<Shortlist> {
  const limits = relaxedLimitsOf(options);
  const pixels = sumOf(sources, areaOf);
  const palette = await fitPalette(sources, limits, { effort: options.optimise || 0 });
  const settings = perSourceSettings(sources, options, toleranceFor(palette.error));
  const { sheetWidth } = settings;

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
  const remapped = isWanted && mayShare(sources, limits) ? remapIfAccepted(sources, palette, limits) : undefined;
  const isRejected = isWanted && !(remapped && allMeetLimits(remapped, limits));
  if (isRejected) ways = contenders([perSource, lossless], margin);

  const shortlist: Shortlist = {
    candidates: [],
    settings,
    losslessRate: lossless.bytes / pixels,
    sharedRate: shared.bytes / pixels,
  };
  const jobs = (): Job[] => families().map((family) => ({ as: "family", sources: family }));
  for (const way of ways) {
    if (way === shared) shortlist.candidates.push(remapped);
    else if (way === perSource) shortlist.candidates.push(await perSourcePalettes(jobs(), settings, memo));
    else shortlist.candidates.push(undefined);
  }
  const forQuality = (): Reduction | undefined =>
    options.minQuality > limits.minQuality ? remapAll(sources, palette, limits) : undefined;
  // One palette ruins large art and glows, so no note suggests it for them.
  if (isRejected && mayShare(sources, limits) && typicalSide(sources) < LARGE_SIDE)
    shortlist.rejectedBy = brokenLimits(remapped ?? forQuality(), limitsOf(options));
  return shortlist;
}

export function perSourceSettings(sources: Bitmap[], options: SheetOptions, tolerance: number): PerSourceSettings {
  const sheetWidth = likelyWidth(sources, options);
  const isOfLargeArt = typicalSide(sources) >= LARGE_SIDE && options.maxShift !== false;
  const closest = isOfLargeArt ? Math.min(tolerance, LARGE_GENERAL) : tolerance;
  return { ...relaxedLimitsOf(options), tolerance: closest, sheetWidth, effort: options.optimise || 0, isOfLargeArt };
}

/** The estimates that are within `margin` of the smallest, in order. */
function contenders(estimates: Estimate[], margin: number): Estimate[] {
  const sorted = estimates.toSorted((a, b) => a.bytes - b.bytes);
  return sorted.filter(({ bytes }) => bytes <= sorted[0].bytes * margin);
}

/** The options that rule a shared palette out. With no `remapped`, it was given up for the sake of `maxShift`. */
export function brokenLimits(remapped: Reduction | undefined, limits: ErrorLimits): RejectedSaving["by"] {
  if (!remapped) return ["maxShift"];
  const metrics = [...remapped.images.values()].map((image) => image.metrics);
  const broken: RejectedSaving["by"] = [];
  if (metrics.some((one) => !meetsLimits(one, { ...limits, minQuality: 0 }))) broken.push("maxShift");
  if (metrics.some(({ quality }) => quality < limits.minQuality)) broken.push("minQuality");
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
