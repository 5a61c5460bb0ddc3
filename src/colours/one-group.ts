import type { SheetOptions } from "../config/options.js";
import type { Memo } from "../model.js";
import type { Bitmap } from "../pixels/bitmap.js";
import type { Picture } from "../pixels/picture.js";
import { groupBy } from "../support/order.js";
import { shortlistFor } from "./choose.js";
import { constrainedShortlistFor } from "./constrained.js";
import { familiesOf } from "./families.js";
import { hasFewColours } from "./features.js";
import { type ColourGroup, LOSSLESS, type Shortlist } from "./reduction.js";
import { tightened } from "./tighten.js";

/** All the pictures as one group, with a shortlist for each density. */
export async function oneGroup(pictures: Picture[], options: SheetOptions, memo?: Memo): Promise<ColourGroup> {
  const group: ColourGroup = { pictures, shortlists: [] };
  const exact = pictures.filter(({ isExact }) => isExact);
  const stable = stableSets(pictures);
  const mayReorder = options.layout === "packed" && !options.kind.packsByArea;

  for (const density of pictures[0].bitmaps.keys()) {
    const bitmapsOf = (some: Picture[]): Bitmap[] => some.map(({ bitmaps }) => bitmaps[density]);
    const sources = bitmapsOf(pictures);
    const constraints = { exact: bitmapsOf(exact), stable: stable.map(bitmapsOf) };
    const families = (): Bitmap[][] => (group.families ??= familiesOf(pictures, mayReorder)).map(bitmapsOf);

    let shortlist: Shortlist;
    if (hasFewColours(sources)) shortlist = LOSSLESS;
    else if (exact.length + stable.length === 0) shortlist = await shortlistFor(sources, families, options, memo);
    else shortlist = await constrainedShortlistFor(sources, families, constraints, options, memo);
    group.shortlists.push(await tightened(shortlist, constraints.stable, options, memo));
  }
  return group;
}

/** The pictures of each animation. Animations that share a picture are one set. */
function stableSets(pictures: Picture[]): Picture[][] {
  const animated = pictures.flatMap((picture) =>
    picture.stableIn?.length ? { picture, names: picture.stableIn } : [],
  );
  const joinedTo = new Map<string, string>();
  const setOf = (name: string): string => (joinedTo.has(name) ? setOf(joinedTo.get(name) as string) : name);
  for (const { names } of animated) {
    for (const name of names) if (setOf(name) !== setOf(names[0])) joinedTo.set(setOf(name), setOf(names[0]));
  }
  const sets = groupBy(animated, ({ names }) => setOf(names[0]));
  return [...sets.values()].map((set) => set.map(({ picture }) => picture));
}
