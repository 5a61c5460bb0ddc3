import { layOut } from "../layout/lay-out.js";
import type { SheetOptions } from "../model.js";
import { leastBy, spread, sumOf } from "../support/order.js";
import { canvasOf, scanlinesOf } from "./canvas.js";
import { clusterByColour } from "./palette/cluster.js";
import { type Palettised, palettise, qualityIn } from "./palette/palettise.js";
import { type Picture, sharpest } from "./picture.js";
import { estimateDeflated } from "./png/estimate.js";

/** Sources that are laid out together. `palettes` has one for each density, and is absent for a lossless group. */
export interface Group {
  pictures: Picture[];
  palettes?: Palettised[];
}

/** A group's bytes are judged from about this many of its pixels. */
const TRIAL_PIXELS = 1 << 18;
/** The palette, the file's own framing and a request's headers. */
const PAGE_BYTES = 1500;

/**
 * One group, if one palette keeps `minQuality` or no more are allowed. Otherwise the cheapest of several splits
 * by colour, in which the sources that still fall short share one lossless group.
 */
export async function groupByPalette(pictures: Picture[], options: SheetOptions): Promise<Group[]> {
  const { minQuality, palettes: most } = options;
  const fit = async (members: Picture[]): Promise<Group> => {
    const palettes: Palettised[] = [];
    for (const at of members[0].bitmaps.keys()) {
      palettes.push(
        await palettise(
          members.map(({ bitmaps }) => bitmaps[at]),
          options.optimise || 0,
          minQuality,
        ),
      );
    }
    return { pictures: members, palettes };
  };
  const holds = ({ palettes = [] }: Group, picture: Picture): boolean =>
    palettes.every((palette, at) => qualityIn(palette, picture.bitmaps[at]) >= minQuality);

  if (most === 1) return [await fit(pictures)];
  const splits: Group[][] = [];
  for (const clusters of new Set([1, 2, most >> 1, most - 1, most].filter((n) => n >= 1).toSorted((a, b) => a - b))) {
    const fitted: Group[] = [];
    for (const members of clusterByColour(pictures, sharpest, clusters)) fitted.push(await fit(members));
    const passing = fitted.map((group) => ({ ...group, pictures: group.pictures.filter((one) => holds(group, one)) }));
    const passed = new Set(passing.flatMap((group) => group.pictures));
    const lossless = { pictures: pictures.filter((picture) => !passed.has(picture)) };
    const split = [...passing, lossless].filter((group) => group.pictures.length > 0);
    if (split.length <= most) splits.push(split);
    // More palettes than it takes to keep the floor only cost bytes.
    if (lossless.pictures.length === 0) break;
  }
  return leastBy([...splits, [{ pictures }]], (split) => sumOf(split, estimateBytes));
}

/** Roughly the bytes of a group's sheet at the highest density. */
function estimateBytes({ pictures, palettes }: Group): number {
  const area = (some: Picture[]): number => sumOf(some.map(sharpest), ({ width, height }) => width * height);
  const some = spread(pictures, Math.ceil((pictures.length * TRIAL_PIXELS) / area(pictures)));
  const boxes = some.map((picture) => ({ ...sharpest(picture), name: picture.name, bitmaps: [sharpest(picture)] }));
  const pages = layOut(boxes, {
    layout: "packed",
    padding: 0,
    align: 0,
    columns: undefined,
    maxSize: 2 ** 30,
    width: 128,
  });
  const bytes = estimateDeflated(scanlinesOf(canvasOf(pages[0], [1], 0), palettes?.at(-1)).rows);
  return (bytes * area(pictures)) / area(some) + PAGE_BYTES;
}
