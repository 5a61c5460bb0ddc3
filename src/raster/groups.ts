import type { SheetOptions } from "../config/options.js";
import type { Memo } from "../model.js";
import { groupBy, leastBy, sumOf } from "../support/order.js";
import { type Bitmap, paletteOf } from "./bitmap.js";
import { type Choice, chooseColours, LOSSLESS } from "./colours/choose.js";
import { clusterByColour } from "./colours/cluster.js";
import { type Colouring, frameIn, type SharedPalette } from "./colours/colouring.js";
import { familiesOf } from "./colours/families.js";
import { fitPalette, remapAndRepair } from "./colours/shared-palette.js";
import { chooseSteadyColours } from "./colours/steady-colours.js";
import { losslessEstimate, sharedEstimate, trialOf } from "./colours/trial.js";
import { guaranteeOf, keeps } from "./looks.js";
import { type Picture, sharpest } from "./picture.js";

/** Sources that are laid out together, with the choice of colours for each density. */
export interface Group {
  pictures: Picture[];
  /** The same pictures, in the order that their own colours were chosen in, if they were. */
  families?: Picture[][];
  choices: Choice[];
}

/** The file's own framing and a request's headers. */
const PAGE_BYTES = 700;

export function losslessGroup(pictures: Picture[]): Group {
  return { pictures, choices: pictures[0].bitmaps.map(() => LOSSLESS) };
}

/** All the pictures together, in whichever kind of sheet is smallest. */
export async function oneGroup(pictures: Picture[], options: SheetOptions, memo?: Memo): Promise<Group> {
  const group: Group = { pictures, choices: [] };
  const [exact, steady] = [pictures.filter(({ isExact }) => isExact), steadySets(pictures)];
  for (const at of pictures[0].bitmaps.keys()) {
    const bitmapsOf = (some: Picture[]): Bitmap[] => some.map(({ bitmaps }) => bitmaps[at]);
    const families = (): Bitmap[][] =>
      (group.families ??= familiesOf(pictures, options.atlas ? undefined : options.layout)).map(bitmapsOf);
    const [sources, constraints] = [bitmapsOf(pictures), { exact: bitmapsOf(exact), steady: steady.map(bitmapsOf) }];
    const isFree = exact.length + steady.length === 0;
    group.choices.push(
      await (isFree
        ? chooseColours(sources, families, options, memo)
        : chooseSteadyColours(sources, constraints, options, memo)),
    );
  }
  return group;
}

/** The frames of each animation. Animations that share a frame are one set. */
function steadySets(pictures: Picture[]): Picture[][] {
  const joined = new Map<string, string>();
  const rootOf = (name: string): string => (joined.has(name) ? rootOf(joined.get(name) as string) : name);
  const frames = pictures.flatMap((picture) => (picture.steadyIn?.length ? { picture, names: picture.steadyIn } : []));
  for (const { names } of frames)
    for (const name of names) if (rootOf(name) !== rootOf(names[0])) joined.set(rootOf(name), rootOf(names[0]));
  return [...groupBy(frames, ({ names }) => rootOf(names[0])).values()].map((set) => set.map(({ picture }) => picture));
}

interface Cluster {
  pictures: Picture[];
  /** One for each density. */
  colourings: Colouring[];
}

/**
 * For `palettes` above 1: the cheapest of several splits by colour into 8-bit pages. The sources that still fall short
 * share one last group. There is only one group if one palette serves, or if no split beats a lossless sheet.
 */
export async function groupByPalette(pictures: Picture[], options: SheetOptions, memo?: Memo): Promise<Group[]> {
  const most = options.palettes;
  if (
    most === 1 ||
    paletteOf(
      pictures.flatMap(({ bitmaps }) => bitmaps),
      true,
    )
  )
    return [await oneGroup(pictures, options, memo)];

  const whole = { clusters: [] as Cluster[], rest: pictures };
  const splits = [whole];
  for (const count of new Set([1, 2, most >> 1, most - 1, most].toSorted((a, b) => a - b))) {
    const clusters: Cluster[] = [];
    for (const members of clusterByColour(pictures, sharpest, count)) clusters.push(await fitCluster(members, options));
    const served = new Set(clusters.flatMap((cluster) => cluster.pictures));
    const rest = pictures.filter((picture) => !served.has(picture));
    const used = clusters.filter((cluster) => cluster.pictures.length > 0);
    if (count > 1 || rest.length > 0) {
      if (used.length + Math.sign(rest.length) <= most) splits.push({ clusters: used, rest });
    } else splits.length = 1;
    // More palettes than it takes to keep the guarantee only cost bytes.
    if (rest.length === 0) break;
  }

  const { clusters, rest } = leastBy(splits, (split) => {
    const pages = split.clusters.map((one) => estimateBytes(one.pictures, options, one.colourings.at(-1)?.shared));
    return sumOf(pages, (bytes) => bytes) + (split.rest.length > 0 ? estimateBytes(split.rest, options) : 0);
  });
  const groups = clusters.map(({ pictures: own, colourings }): Group => {
    return { pictures: own, choices: colourings.map((colouring) => ({ candidates: [colouring] })) };
  });
  return rest.length > 0 ? [...groups, await oneGroup(rest, options, memo)] : groups;
}

/** A palette for the members, and those of them for which it keeps the guarantee. */
async function fitCluster(members: Picture[], options: SheetOptions): Promise<Cluster> {
  const guarantee = guaranteeOf(options);
  const colourings: Colouring[] = [];
  for (const at of members[0].bitmaps.keys()) {
    const sources = members.map(({ bitmaps }) => bitmaps[at]);
    colourings.push(remapAndRepair(sources, await fitPalette(sources, options.optimise || 0, guarantee), guarantee));
  }
  const isServed = ({ bitmaps }: Picture): boolean =>
    colourings.every((colouring, at) => keeps(frameIn(colouring, bitmaps[at]).looks, guarantee));
  return { pictures: members.filter(isServed), colourings };
}

/** Roughly the bytes of a page at the highest density: in a palette, or else lossless. */
function estimateBytes(pictures: Picture[], options: SheetOptions, palette?: SharedPalette): number {
  const trial = trialOf(pictures.map(sharpest), options.maxSize);
  return PAGE_BYTES + (palette ? sharedEstimate(trial, palette) : losslessEstimate(trial)).bytes;
}
