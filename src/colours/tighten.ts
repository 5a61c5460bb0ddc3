import type { SheetOptions } from "../config/options.js";
import type { Memo } from "../model.js";
import type { Bitmap } from "../pixels/bitmap.js";
import { brokenLimits } from "./choose.js";
import { limitsOf, meetsLimits } from "./limits.js";
import type { ErrorMetrics } from "./metrics.js";
import { type Job, perSourcePalettes } from "./per-source-cache.js";
import { reducedIn, type Shortlist } from "./reduction.js";
import { allMeetLimits } from "./sharing.js";
import { isNoWorse } from "./stricter.js";

/**
 * Brings a shortlist that meets the relaxed limits up to the user's own. If any of its ways falls short, all of them
 * give way to per-source palettes that look no worse than any. `stable` are the sets that must share a palette.
 */
export async function tightened(
  shortlist: Shortlist,
  stable: Bitmap[][],
  options: SheetOptions,
  memo?: Memo,
): Promise<Shortlist> {
  const limits = limitsOf(options);
  const reductions = shortlist.candidates.filter((reduction) => reduction !== undefined);
  if (!shortlist.settings || reductions.every((reduction) => allMeetLimits(reduction, limits))) return shortlist;

  const start = reductions.find(({ shared }) => !shared) ?? reductions[0];
  const floorsOf = (source: Bitmap): ErrorMetrics[] =>
    reductions.map((reduction) => reducedIn(reduction, source).metrics);
  const mayStay = (source: Bitmap): boolean => {
    const { metrics } = reducedIn(start, source);
    return meetsLimits(metrics, limits) && floorsOf(source).every((floor) => isNoWorse(metrics, floor));
  };
  const animated = new Set(stable.flat());
  const still = [...start.images.keys()].filter((source) => !animated.has(source));
  const jobs = [...stable, ...still.map((source) => [source])]
    .filter((sources) => !sources.every(mayStay))
    .map((sources): Job => ({ as: "stricter", sources, floors: sources.map(floorsOf), limits }));
  const refitted = await perSourcePalettes(jobs, shortlist.settings, memo);

  const candidates: Shortlist["candidates"] = [{ images: new Map([...start.images, ...refitted.images]) }];
  if (shortlist.candidates.includes(undefined)) candidates.push(undefined);
  const shared = reductions.find((reduction) => reduction.shared);
  const broken = shared ? brokenLimits(shared, limits) : [];
  return { ...shortlist, candidates, rejectedBy: broken.length > 0 ? broken : shortlist.rejectedBy };
}
