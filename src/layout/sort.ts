import type { Size, Sort, SortKey } from "../model.js";
import { sortNaturally } from "../support/order.js";

const MEASURES: Record<SortKey, (box: Size) => number> = {
  name: () => 0,
  width: (box) => box.width,
  height: (box) => box.height,
  size: (box) => box.width * box.height,
};

/** Names break ties, so the result never depends on the order given, unless `sort` is false. */
export function sortBoxes<B extends Size & { name: string }>(boxes: B[], sort: Sort): B[] {
  if (sort === false) return boxes;
  const measure = MEASURES[sort.replace("!", "") as SortKey];
  const sorted = sortNaturally(boxes, (box) => box.name).toSorted((a, b) => measure(a) - measure(b));
  return sort.startsWith("!") ? sorted.toReversed() : sorted;
}
