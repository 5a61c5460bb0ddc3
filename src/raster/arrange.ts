import { gainsFromRepeats, reduceColours } from "../colours/reduce.js";
import type { ColourGroup } from "../colours/reduction.js";
import type { SheetOptions } from "../config/options.js";
import { framesOf, type LaidPage } from "../layout/boxes.js";
import { layOut } from "../layout/lay-out.js";
import { sortBoxes } from "../layout/sort.js";
import type { Frame, RasterFormat, Size } from "../model.js";
import type { LaidOut, PipelineContext, PipelinePlan } from "../pipeline.js";
import { pixelHash } from "../pixels/bitmap.js";
import type { Picture } from "../pixels/picture.js";
import { checkLimit, LIMITS } from "../support/limits.js";
import { groupBy, sumOf } from "../support/order.js";
import type { Pictures } from "./decode/pictures.js";
import { tunePacked } from "./tune.js";

/** A sprite's pictures once their colours are reduced. */
export interface Grouped extends Pictures {
  groups: ColourGroup[];
  /** Sets of equal pictures. Only the first of each is in a group, and the others share its frame. */
  duplicates: Picture[][];
}

export interface RasterPage extends LaidPage<Picture> {
  group: ColourGroup;
  /** How far the edge of each picture is repeated outward. */
  extrude?: number;
}

export interface RasterLayout extends LaidOut {
  pages: RasterPage[];
  densities: number[];
}

/** Reduces the colours of the distinct pictures, in the order that they will be laid out in. */
export async function groupPictures(
  decoded: Pictures,
  { options }: PipelinePlan,
  { memo }: PipelineContext,
): Promise<Grouped> {
  const isPacked = options.layout === "packed";
  const sorted = sortBoxes(decoded.pictures, isPacked ? "name" : options.sort);
  const duplicates = isPacked && !options.bySizeAlone ? groupDuplicates(sorted) : sorted.map((picture) => [picture]);
  const distinct = duplicates.map(([first]) => first);
  return { ...decoded, duplicates, groups: await reduceColours(distinct, options, memo) };
}

/** Gives each group its pages, and every picture its frame. */
export function layOutGroups(
  { pictures, densities, groups, duplicates }: Grouped,
  { name, options }: PipelinePlan,
): RasterLayout {
  const pages = groups.flatMap((group) => layOutGroup(group, options, densities).map((page) => ({ ...page, group })));
  checkLayoutPixels(name, pages, densities);

  const frames = framesOf(pages);
  for (const [first, ...others] of duplicates) {
    for (const other of others) frames.set(other, frames.get(first) as Frame);
  }
  return { pages, densities, placements: pictures.map((picture) => ({ frame: frames.get(picture) as Frame })) };
}

export function checkLayoutPixels(sprite: string, pages: Size[], densities: number[]): void {
  const area = sumOf(pages, (page) => page.width * page.height);
  const pixels = Math.round(area * sumOf(densities, (density) => density ** 2));
  const remedy = 'Use `layout: "packed"` or less padding, or split the sprite.';
  checkLimit(`The layout of sprite "${sprite}"`, pixels, "pixels", LIMITS.spritePixels, remedy);
}

function layOutGroup(group: ColourGroup, options: SheetOptions, densities: number[]): LaidPage<Picture>[] {
  const mayTune = options.layout === "packed" && options.optimise !== false && !options.bySizeAlone;
  if (mayTune && gainsFromRepeats(options.format as RasterFormat, options))
    return tunePacked(group, options, densities);
  return layOut(group.pictures, options, densities);
}

/** Pictures that are equal in every pixel and override. */
function groupDuplicates(pictures: Picture[]): Picture[][] {
  const keyOf = ({ width, bitmaps, override }: Picture): string =>
    `${width} ${bitmaps.map(pixelHash)} ${JSON.stringify(override)}`;
  return [...groupBy(pictures, keyOf).values()];
}
