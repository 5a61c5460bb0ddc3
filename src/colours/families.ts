import { crc32 } from "node:zlib";
import { groupBy } from "../support/order.js";
import { areaOf } from "../pixels/bitmap.js";
import { chainByLikeness } from "./likeness.js";
import { type Picture, sharpest } from "../pixels/picture.js";

/** Look-alikes are sought among about this many neighbours by name. More finds better ones, and an edit redoes more. */
const NEIGHBOURHOOD = 128;
/** A family is fitted, and cached, as a whole. These bound the work that one edit causes. */
const MAX_MEMBERS = 16;
const MAX_PIXELS = 1 << 20;
/** The largest gap in likeness at which a source still gains from the one before it. */
const ALIKE = 6;

/**
 * Runs of look-alikes of one size, to be laid side by side and to share colours. Unless the layout `mayReorder` them,
 * each picture is a family by itself.
 */
export function familiesOf(pictures: Picture[], mayReorder: boolean): Picture[][] {
  if (!mayReorder) return pictures.map((picture) => [picture]);
  const families: Picture[][] = [];
  for (const { item, gap } of neighbourhoodsOf(pictures).flatMap((near) => chainByLikeness(near, sharpest))) {
    const last = families[families.length - 1];
    const maxMembers = Math.min(MAX_MEMBERS, MAX_PIXELS / areaOf(sharpest(item)) - 1);
    if (gap <= ALIKE && last.length < maxMembers) last.push(item);
    else families.push([item]);
  }
  return families;
}

/** One ends at a name whose hash says so, and not after a count, so that an edit or a new file changes only one. */
function neighbourhoodsOf(pictures: Picture[]): Picture[][] {
  const neighbourhoods: Picture[][] = [];
  for (const sameSize of groupBy(pictures, ({ width, height }) => `${width} ${height}`).values()) {
    sameSize.forEach((picture, at) => {
      if (at === 0 || crc32(picture.name) % NEIGHBOURHOOD === 0) neighbourhoods.push([]);
      neighbourhoods[neighbourhoods.length - 1].push(picture);
    });
  }
  return neighbourhoods;
}
