import type { SheetOptions } from "../config/options.js";
import type { Memo } from "../model.js";
import { areaOf, type Bitmap } from "../pixels/bitmap.js";
import { spread, sumOf } from "../support/order.js";
import { perSourceSettings } from "./choose.js";
import { recallTraits } from "./features.js";
import { relaxedLimitsOf } from "./limits.js";
import { type Job, perSourcePalettes } from "./per-source-cache.js";
import { reducedIn, type Reduction, type Shortlist, unchanged } from "./reduction.js";
import { fitPalette, type FittedPalette, isOverfull } from "./shared-palette.js";
import { allMeetLimits, mayShare, remapIfAccepted } from "./sharing.js";

export interface Constraints {
  /** Sources whose pixels must not change. */
  exact: Bitmap[];
  /** In each of these sets a colour has to become the same colour wherever it is, or its animation would flicker. */
  stable: Bitmap[][];
}

/** Below this many pixels, the lossless sheet is quick to finish, and so is shortlisted too. */
const SMALL_PIXELS = 1 << 17;
/** Lossy matching would make an animation flicker, so it is made smaller by trying palettes of these sizes instead. */
const FEWER_ENTRIES = [128, 96, 64];
/** The mean squared error, in units near those of CIEDE2000, that a smaller palette may have. It trades looks for bytes. */
const MAX_ERROR = 4;
/** A palette is fitted to this many frames of each animation, so that an edit to any other leaves it as it is. */
const SAMPLED_FRAMES = 12;
/** The tolerance of per-source palettes. It does not depend on the other sources, so that an edit redoes only one. */
const TOLERANCE = 36;

/** The shortlist for sources of which some must stay exact, or stable from frame to frame. It goes by the relaxed limits. */
export async function constrainedShortlistFor(
  sources: Bitmap[],
  families: () => Bitmap[][],
  constraints: Constraints,
  options: SheetOptions,
  memo?: Memo,
): Promise<Shortlist> {
  const lossless = sumOf(sources, areaOf) < SMALL_PIXELS ? [undefined] : [];
  const settings = perSourceSettings(sources, options, TOLERANCE);
  const exact = new Set(constraints.exact);
  const animated = new Set(constraints.stable.flat());

  if (exact.size === 0) recallTraits(sources, memo);
  const isShareable = exact.size === 0 && mayShare(sources, settings);
  const shared = isShareable && (await onePalette(sources, constraints.stable, options, memo));
  if (shared) {
    for (const source of animated) reducedIn(shared, source).isFinal = true;
    return { candidates: [shared, ...lossless], settings };
  }

  // With one exact frame, the others have to be exact too.
  const animations = constraints.stable.filter((frames) => !frames.some((frame) => exact.has(frame)));
  const isFree = (source: Bitmap): boolean => !exact.has(source) && !animated.has(source);
  const jobs: Job[] = [
    ...animations.map((frames): Job => ({ as: "animation", sources: frames })),
    ...families().map((family): Job => ({ as: "family", sources: family.filter(isFree) })),
  ].filter((job) => job.sources.length > 0);
  if (jobs.length === 0) return { candidates: [undefined] };
  const { images } = await perSourcePalettes(jobs, settings, memo);
  for (const source of sources) if (!images.has(source)) images.set(source, unchanged(source));
  return { candidates: [{ images }, ...lossless], settings };
}

/** Undefined if one palette cannot serve them all. */
async function onePalette(
  sources: Bitmap[],
  animations: Bitmap[][],
  options: SheetOptions,
  memo?: Memo,
): Promise<Reduction | undefined> {
  const limits = relaxedLimitsOf(options);
  const stable = animations.flat();
  const unsampled = new Set(stable);
  for (const frames of animations) for (const frame of spread(frames, SAMPLED_FRAMES)) unsampled.delete(frame);
  const fitting = { effort: options.optimise || 0, sampled: sources.filter((one) => !unsampled.has(one)), memo };

  let smallest: FittedPalette | undefined;
  const isMostlyAnimated = sumOf(stable, areaOf) > sumOf(sources, areaOf) / 2;
  for (const entries of fitting.effort > 0 && isMostlyAnimated ? FEWER_ENTRIES : []) {
    const palette = await fitPalette(sources, limits, { ...fitting, entries });
    if (palette.error > MAX_ERROR || isOverfull(palette)) break;
    smallest = palette;
  }

  const serving = (palette: FittedPalette): Reduction | undefined => {
    const reduction = remapIfAccepted(sources, palette, limits, stable, memo);
    return reduction && allMeetLimits(reduction, limits) ? reduction : undefined;
  };
  return (smallest && serving(smallest)) ?? serving(await fitPalette(sources, limits, fitting));
}
