import type { SheetOptions } from "../config/options.js";
import { framesOf, type LaidPage } from "../layout/boxes.js";
import { layOut } from "../layout/lay-out.js";
import { sortBoxes } from "../layout/sort.js";
import type { Frame, Memo, Size } from "../model.js";
import { checkLimit, LIMITS } from "../support/limits.js";
import { groupBy, sumOf } from "../support/order.js";
import { pixelHash } from "./bitmap.js";
import type { Pictures } from "./decode/pictures.js";
import { isRecoloured } from "./encode/sheet.js";
import { type Group, groupByPalette, losslessGroup, oneGroup } from "./groups.js";
import type { Picture } from "./picture.js";
import { tunePacked } from "./tune.js";

export interface ArrangedPage extends LaidPage<Picture> {
  group: Group;
  /** How far the edge of each picture is repeated outward. */
  extrude?: number;
}

export interface Arrangement {
  pages: ArrangedPage[];
  /** In the order of the pictures. */
  frames: Frame[];
}

/** Gives every picture its frame. Colours come first, because they decide the pages and the cheapest order. */
export async function arrange(
  sprite: string,
  { pictures, densities }: Pictures,
  options: SheetOptions,
  memo?: Memo,
): Promise<Arrangement> {
  const isPacked = options.layout === "packed";
  const sorted = sortBoxes(pictures, isPacked ? "name" : options.sort);
  const twins = isPacked && !options.bySizeAlone ? groupTwins(sorted) : sorted.map((picture) => [picture]);
  const distinct = twins.map(([first]) => first);

  const groups = await groupsOf(distinct, options, memo);
  const pages = groups.flatMap((group) => layOutGroup(group, options, densities).map((page) => ({ ...page, group })));

  checkLayoutPixels(sprite, pages, densities);

  const frames = framesOf(pages);
  for (const [first, ...others] of twins) for (const twin of others) frames.set(twin, frames.get(first) as Frame);
  return { pages, frames: pictures.map((picture) => frames.get(picture) as Frame) };
}

export function checkLayoutPixels(sprite: string, pages: Size[], densities: number[]): void {
  const pixels = Math.round(
    sumOf(pages, (page) => page.width * page.height) * sumOf(densities, (density) => density ** 2),
  );
  const remedy = 'Use `layout: "packed"` or less padding, or split the sprite.';
  checkLimit(`The layout of sprite "${sprite}"`, pixels, "pixels", LIMITS.spritePixels, remedy);
}

export async function groupsOf(pictures: Picture[], options: SheetOptions, memo?: Memo): Promise<Group[]> {
  if (isRecoloured(options.format, options)) return groupByPalette(pictures, options, memo);
  const isNeeded = options.alternates.some((format) => isRecoloured(format, options));
  return [isNeeded ? await oneGroup(pictures, options, memo) : losslessGroup(pictures)];
}

function layOutGroup(group: Group, options: SheetOptions, densities: number[]): LaidPage<Picture>[] {
  const deflated = options.format === "png" || (options.format === "webp" && options.quality === undefined);
  const isTuned = options.layout === "packed" && options.optimise !== false && deflated && !options.bySizeAlone;
  return isTuned ? tunePacked(group, options, densities) : layOut(group.pictures, options, densities);
}

/** Pictures that are the same in every pixel and override. */
function groupTwins(pictures: Picture[]): Picture[][] {
  const keyOf = ({ width, bitmaps, override }: Picture): string =>
    `${width} ${bitmaps.map(pixelHash)} ${JSON.stringify(override)}`;
  return [...groupBy(pictures, keyOf).values()];
}
