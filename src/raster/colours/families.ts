import { crc32 } from "node:zlib";
import type { Layout } from "../../model.js";
import { groupBy } from "../../support/order.js";
import { areaOf } from "../bitmap.js";
import { chainByLikeness } from "../likeness.js";
import { type Picture, sharpest } from "../picture.js";

/** Look-alikes are sought among about this many neighbours by name. */
const NEIGHBOURHOOD = 128;
const MOST_MEMBERS = 16;
const MOST_PIXELS = 1 << 20;
/** The largest gap in likeness at which a source still gains from the one before it. */
const ALIKE = 6;

/**
 * Runs of look-alikes of one size, to be laid side by side and to share colours. A neighbourhood ends at a name whose
 * hash says so, and not after a count, so that an edit or a new file changes the families of only one.
 */
export function familiesOf(pictures: Picture[], layout: Layout | undefined): Picture[][] {
  // Any other layout, and an atlas, has an order of its own.
  if (layout !== "packed") return pictures.map((picture) => [picture]);
  const neighbourhoods: Picture[][] = [];
  for (const sameSize of groupBy(pictures, ({ width, height }) => `${width} ${height}`).values()) {
    sameSize.forEach((picture, at) => {
      if (at === 0 || crc32(picture.name) % NEIGHBOURHOOD === 0) neighbourhoods.push([]);
      neighbourhoods[neighbourhoods.length - 1].push(picture);
    });
  }
  const families: Picture[][] = [];
  for (const { item, gap } of neighbourhoods.flatMap((near) => chainByLikeness(near, sharpest))) {
    const last = families[families.length - 1];
    if (gap <= ALIKE && last.length < Math.min(MOST_MEMBERS, MOST_PIXELS / areaOf(sharpest(item)) - 1)) last.push(item);
    else families.push([item]);
  }
  return families;
}
