import type { SheetOptions } from "../config/options.js";
import type { Memo } from "../model.js";
import { type Picture, sharpest } from "../pixels/picture.js";
import { minBy, sumOf } from "../support/order.js";
import { clusterByColour } from "./cluster.js";
import { hasFewColours } from "./features.js";
import { isStricter, limitsOf, meetsLimits } from "./limits.js";
import { oneGroup } from "./one-group.js";
import { type ColourGroup, reducedIn, type Reduction, type SharedPalette } from "./reduction.js";
import { fitPalette, remapAll, repair } from "./shared-palette.js";
import { refuses } from "./sharing.js";
import { losslessEstimate, sharedEstimate, trialOf } from "./trial.js";

/** Pictures that one palette serves. */
interface Cluster {
  pictures: Picture[];
  /** One for each density. */
  reductions: Reduction[];
}

/** One way to share the pictures out among 8-bit pages. `rest` are those that no palette serves. */
interface Split {
  clusters: Cluster[];
  rest: Picture[];
}

/** What one more page costs: about the file's own framing and a request's headers. */
const PAGE_BYTES = 700;

/**
 * For `palettes` above 1: the cheapest of several splits by colour into 8-bit pages. The sources that still fall short
 * share one last group. There is only one group if one palette serves, or if no split beats a lossless sheet.
 */
export async function groupByPalette(pictures: Picture[], options: SheetOptions, memo?: Memo): Promise<ColourGroup[]> {
  const allBitmaps = pictures.flatMap(({ bitmaps }) => bitmaps);
  if (options.palettes === 1 || hasFewColours(allBitmaps)) return [await oneGroup(pictures, options, memo)];

  const { clusters, rest } = minBy(await splitsOf(pictures, options), (split) => estimateSplit(split, options));
  const groups = clusters.map((cluster): ColourGroup => {
    const shortlists = cluster.reductions.map((reduction) => ({ candidates: [reduction] }));
    return { pictures: cluster.pictures, shortlists };
  });
  if (rest.length > 0) groups.push(await oneGroup(rest, options, memo));
  return groups;
}

/** The splits that are worth weighing. The first is no split at all. */
async function splitsOf(pictures: Picture[], options: SheetOptions): Promise<Split[]> {
  const maxPages = options.palettes;
  const splits: Split[] = [{ clusters: [], rest: pictures }];
  const counts = new Set([1, 2, maxPages >> 1, maxPages - 1, maxPages].toSorted((a, b) => a - b));
  for (const count of counts) {
    const split = await splitInto(count, pictures, options);
    const servesAll = split.rest.length === 0;
    const pages = split.clusters.length + (servesAll ? 0 : 1);
    const isOnePalette = count === 1 && servesAll;
    // Under stricter limits than the default, an unsplit sheet would not try so hard to be 8-bit.
    if (isOnePalette && isStricter(options)) return [split];
    if (!isOnePalette && pages <= maxPages) splits.push(split);
    // More palettes than it takes to meet the limits only cost bytes.
    if (servesAll) break;
  }
  return splits;
}

async function splitInto(count: number, pictures: Picture[], options: SheetOptions): Promise<Split> {
  const clusters: Cluster[] = [];
  const reducible = pictures.filter(({ isExact }) => !isExact);
  for (const members of reducible.length > 0 ? clusterByColour(reducible, sharpest, count) : []) {
    const cluster = await fitCluster(members, options);
    if (cluster.pictures.length > 0) clusters.push(cluster);
  }
  const served = new Set(clusters.flatMap((cluster) => cluster.pictures));
  return { clusters, rest: pictures.filter((picture) => !served.has(picture)) };
}

/** A palette for the members, and those of them that meet the limits in it. */
async function fitCluster(members: Picture[], options: SheetOptions): Promise<Cluster> {
  const limits = limitsOf(options);
  const reductions: Reduction[] = [];
  for (const density of members[0].bitmaps.keys()) {
    const sources = members.map(({ bitmaps }) => bitmaps[density]);
    const palette = await fitPalette(sources, limits, { effort: options.optimise || 0 });
    reductions.push(repair(remapAll(sources, palette, limits), palette, limits));
  }
  const isServed = ({ bitmaps }: Picture): boolean =>
    reductions.every((reduction, density) => {
      const { metrics } = reducedIn(reduction, bitmaps[density]);
      return meetsLimits(metrics, limits) && !refuses(bitmaps[density], metrics, limits);
    });
  return { pictures: members.filter(isServed), reductions };
}

function estimateSplit({ clusters, rest }: Split, options: SheetOptions): number {
  const inPalettes = sumOf(clusters, (one) => estimatePage(one.pictures, options, one.reductions.at(-1)?.shared));
  return inPalettes + (rest.length > 0 ? estimatePage(rest, options) : 0);
}

/** Roughly the bytes of a page at the highest density: in a palette, or else lossless. */
function estimatePage(pictures: Picture[], options: SheetOptions, palette?: SharedPalette): number {
  const trial = trialOf(pictures.map(sharpest), options.maxSize);
  return PAGE_BYTES + (palette ? sharedEstimate(trial, palette) : losslessEstimate(trial)).bytes;
}
