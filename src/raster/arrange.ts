import type { LaidPage } from "../layout/boxes.js";
import { layOut } from "../layout/lay-out.js";
import { sortBoxes } from "../layout/sort.js";
import type { Frame, SheetOptions } from "../model.js";
import { contentHash } from "../support/hash.js";
import { checkLimit, LIMITS } from "../support/limits.js";
import { groupBy, sumOf } from "../support/order.js";
import type { Decoded } from "./decode/pictures.js";
import { usesPalette } from "./encode/sheet.js";
import { type Group, groupByPalette } from "./groups.js";
import { qualityIn } from "./palette/palettise.js";
import { type Picture, sharpest } from "./picture.js";
import { tunePacked } from "./tune.js";

export interface ArrangedPage extends LaidPage<Picture> {
  group: Group;
}

export interface Arrangement {
  pages: ArrangedPage[];
  /** In the order of the pictures. */
  frames: Frame[];
}

/** Gives every picture its frame. Palettes come first, because they decide the pages and the cheapest order. */
export async function arrange(
  sprite: string,
  { pictures, densities }: Decoded,
  options: SheetOptions,
): Promise<Arrangement> {
  const isPacked = options.layout === "packed";
  const sorted = sortBoxes(pictures, isPacked ? "name" : options.sort);
  const twins = isPacked ? groupTwins(sorted) : sorted.map((picture) => [picture]);
  const distinct = twins.map(([first]) => first);

  const groups = usesPalette(options.format, options)
    ? await groupByPalette(distinct, options)
    : [{ pictures: distinct }];
  const pages = groups.flatMap((group) => layOutGroup(group, options, densities).map((page) => ({ ...page, group })));

  const pixels = Math.round(
    sumOf(pages, (page) => page.width * page.height) * sumOf(densities, (density) => density ** 2),
  );
  const remedy = 'Use `layout: "packed"` or less padding, or split the sprite.';
  checkLimit(`The layout of sprite "${sprite}"`, pixels, "pixels", LIMITS.spritePixels, remedy);

  const frames = new Map<Picture, Frame>();
  pages.forEach(({ placed }, page) => {
    for (const { box, x, y } of placed) frames.set(box, { page, x, y, width: box.width, height: box.height });
  });
  for (const [first, ...others] of twins) for (const twin of others) frames.set(twin, frames.get(first) as Frame);
  return { pages, frames: pictures.map((picture) => frames.get(picture) as Frame) };
}

function layOutGroup({ pictures, palettes }: Group, options: SheetOptions, densities: number[]): LaidPage<Picture>[] {
  const deflated = options.format === "png" || (options.format === "webp" && options.quality === undefined);
  if (options.layout !== "packed" || options.optimise === false || !deflated)
    return layOut(pictures, options, densities);
  const palette = palettes?.at(-1);
  const holds = palette && pictures.every((picture) => qualityIn(palette, sharpest(picture)) >= options.minQuality);
  return tunePacked(pictures, options, densities, holds ? palette : undefined);
}

const pixelHashes = new WeakMap<Uint8Array, string>();

/** Pictures that are the same in every pixel and override. Hashes are kept as long as a watcher keeps the pixels. */
function groupTwins(pictures: Picture[]): Picture[][] {
  const hashOf = ({ data }: Picture["bitmaps"][number]): string => {
    if (!pixelHashes.has(data)) pixelHashes.set(data, contentHash(data));
    return pixelHashes.get(data) as string;
  };
  const keyOf = ({ width, bitmaps, override }: Picture): string =>
    `${width} ${bitmaps.map(hashOf)} ${JSON.stringify(override)}`;
  return [...groupBy(pictures, keyOf).values()];
}
