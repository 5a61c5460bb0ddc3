import type { Bitmap } from "../pixels/bitmap.js";
import { kernels } from "../pixels/kernels.js";

/** The chain is quadratic, so larger sets are taken in runs of this many. */
const LONGEST_CHAIN = 1024;

export interface Link<T> {
  item: T;
  /** How far it is from the item before it, from 0 for the same to 24 for nothing in common. */
  gap: number;
}

/** Orders items so that each is followed by one that looks like it, where deflate can reuse it. */
export function chainByLikeness<T>(items: T[], bitmapOf: (item: T) => Bitmap): Link<T>[] {
  const links: Link<T>[] = [];
  for (let start = 0; start < items.length; start += LONGEST_CHAIN) {
    const run = items.slice(start, start + LONGEST_CHAIN);
    const thumbnails = run.map(bitmapOf).map(({ data, width }) => kernels.thumbnailOf(data, width));
    const chain = kernels.chainByLikeness(Buffer.concat(thumbnails));
    for (let at = 0; at < chain.length; at += 2)
      links.push({ item: run[chain[at]], gap: at === 0 ? Infinity : chain[at + 1] / 16 });
  }
  return links;
}
