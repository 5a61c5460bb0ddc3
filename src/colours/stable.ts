import type { SheetOptions } from "../config/options.js";
import type { Memo } from "../model.js";
import { areaOf, type Bitmap, paletteOf } from "../pixels/bitmap.js";
import { sumOf } from "../support/order.js";
import { shortlistFor } from "./choose.js";
import { limitsOf } from "./limits.js";
import { LOSSLESS, reducedIn, type Reduction, type Shortlist, unchanged } from "./reduction.js";
import { allMeetLimits, fitPalette, type FittedPalette, isOverfull, remapAndRepair } from "./shared-palette.js";

export interface Constraints {
  /** Sources whose pixels are data, as a distance field's are. */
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

/** The shortlist for sources of which some must stay exact, or stable from frame to frame. */
export async function stableShortlistFor(
  sources: Bitmap[],
  { exact, stable }: Constraints,
  options: SheetOptions,
  memo?: Memo,
): Promise<Shortlist> {
  if (paletteOf(sources, true)) return LOSSLESS;
  const lossless = sumOf(sources, areaOf) < SMALL_PIXELS ? [undefined] : [];
  const constrained = new Set([...exact, ...stable.flat()]);

  const shared = exact.length === 0 ? await onePalette(sources, stable.flat(), options) : undefined;
  if (shared) {
    for (const source of constrained) reducedIn(shared, source).isFinal = true;
    return { candidates: [shared, ...lossless] };
  }

  // The sheet has to be in true colour, so each animation can have a palette to itself.
  const parts: (Reduction | undefined)[] = [];
  const free = sources.filter((source) => !constrained.has(source));
  if (free.length > 0) {
    const { candidates } = await shortlistFor(free, () => free.map((source) => [source]), options, memo);
    parts.push(candidates[0]);
  }
  for (const members of stable) parts.push(await onePalette(members, members, options));
  if (!parts.some(Boolean)) return LOSSLESS;

  const images = new Map(sources.map((source) => [source, unchanged(source)]));
  for (const part of parts) part?.images.forEach((image, source) => images.set(source, image));
  return { candidates: [{ images }, ...lossless] };
}

/** Undefined if one palette cannot meet the limits for them all. */
async function onePalette(sources: Bitmap[], stable: Bitmap[], options: SheetOptions): Promise<Reduction | undefined> {
  const limits = limitsOf(options);
  const effort = options.optimise || 0;
  const full = await fitPalette(sources, effort, limits);

  let smallest: FittedPalette | undefined;
  const isMostlyAnimated = sumOf(stable, areaOf) > sumOf(sources, areaOf) / 2;
  for (const entries of effort > 0 && isMostlyAnimated ? FEWER_ENTRIES : []) {
    const palette = await fitPalette(sources, effort, limits, entries);
    if (palette.error > MAX_ERROR || isOverfull(palette)) break;
    smallest = palette;
  }

  const palettes: FittedPalette[] = [];
  if (smallest) palettes.push(smallest);
  if (!isOverfull(full)) palettes.push(full);
  for (const palette of palettes) {
    const reduction = remapAndRepair(sources, palette, limits, stable);
    if (allMeetLimits(reduction, limits)) return reduction;
  }
  return undefined;
}
