import type { Size } from "../model.js";
import { minBy, maxOf } from "../support/order.js";
import { type Box, type LaidPage, pageAround, type Placed } from "./boxes.js";
import { type Fit, FreeSpace } from "./free-space.js";
import { totalArea, packed } from "./packed.js";

// `packed` is quick, and keeps an order that compresses well. A texture costs memory by its area, so this searches on
// from there, with rotation. Its boxes include their gaps.

export interface Rotatable extends Box {
  mayRotate: boolean;
}

/** Bounds the search, which costs about the square of the number of boxes for each attempt. */
const MAX_WORK = 5e6;
/** Bounds the search when there are few boxes. More attempts may find a smaller page, and take longer. */
const MAX_ATTEMPTS = 240;
/** The narrowest width to try, as a multiple of the side of a square with the boxes' area. */
const MIN_SHAPE = 0.7;
/** The widest width to try, as a multiple of the side of a square with the boxes' area. */
const MAX_SHAPE = 1.45;
/** Steps of the golden ratio cover a range evenly, however few there are. */
const GOLDEN = 0.618034;

/** Sort keys for the boxes: by longer side, by area, and by shorter side. */
const ORDERS: ((box: Size) => number)[] = [
  ({ width, height }) => Math.max(width, height) * 1e5 + Math.min(width, height),
  ({ width, height }) => width * height,
  ({ width, height }) => Math.min(width, height) * 1e5 + Math.max(width, height),
];

const never = (): boolean => false;
const isTall = ({ width, height }: Size): boolean => height > width;
const isWide = ({ width, height }: Size): boolean => width > height;

export function largestFirst<B extends Box>(boxes: B[], order: number = 0): B[] {
  return boxes.toSorted((a, b) => ORDERS[order](b) - ORDERS[order](a));
}

/** Puts every box into the space, or gives up. The space is used up either way. */
export function placeAll<B extends Rotatable>(boxes: B[], space: FreeSpace, fit: Fit): Placed<B>[] | undefined {
  const placed: Placed<B>[] = [];
  for (const box of boxes) {
    const spot = space.take(box, box.mayRotate, fit);
    if (!spot) return undefined;
    placed.push({ box, x: spot.x, y: spot.y, rotated: spot.rotated || undefined });
  }
  return placed;
}

/** The page of least area that it can find with no side over `side`, or undefined if it finds none. */
export function tightestPage<B extends Rotatable>(boxes: B[], side: number): LaidPage<B> | undefined {
  const area = totalArea(boxes);
  if (area > side * side) return undefined;
  const found = skylines(boxes, side);
  let best = found.length > 0 ? minBy(found, ({ width, height }) => width * height) : undefined;

  const orders = ORDERS.map((_, order) => largestFirst(boxes, order));
  const narrowest = maxOf(boxes, ({ width, height, mayRotate }) => (mayRotate ? Math.min(width, height) : width));
  const attempts = Math.min(MAX_ATTEMPTS, Math.floor(MAX_WORK / boxes.length ** 2));
  for (let attempt = 0; attempt < attempts && (!best || best.width * best.height > area); attempt++) {
    const shape = MIN_SHAPE + ((attempt * GOLDEN + 0.4) % 1) * (MAX_SHAPE - MIN_SHAPE);
    let width = side;
    let height = side;
    if (best) {
      width = Math.min(side, Math.max(narrowest, Math.round(Math.sqrt(area) * shape)));
      // Only a page that beats the best is of use, and an attempt ends as soon as it cannot.
      height = Math.min(side, Math.ceil((best.width * best.height) / width) - 1);
    }
    const fit = attempt % 2 ? "lowest" : "snuggest";
    const placed = placeAll(orders[attempt % orders.length], new FreeSpace({ width, height }), fit);
    if (placed) best = pageAround(placed);
  }
  return best;
}

/** A page of the first of these sizes that holds the boxes. The sizes are in order of area. */
export function firstThatHolds<B extends Rotatable>(boxes: B[], sizes: Size[]): LaidPage<B> | undefined {
  const area = totalArea(boxes);
  for (const size of sizes.filter(({ width, height }) => width * height >= area)) {
    for (const order of ORDERS.keys()) {
      const placed = placeAll(largestFirst(boxes, order), new FreeSpace(size), "snuggest");
      if (placed) return { ...size, placed };
    }
  }
  return undefined;
}

/** The single pages that `packed` makes with the boxes as they are, all lying, and all standing. */
function skylines<B extends Rotatable>(boxes: B[], side: number): LaidPage<B>[] {
  const rules = boxes.some(({ mayRotate }) => mayRotate) ? [never, isTall, isWide] : [never];
  return rules.flatMap((shouldRotate) => {
    const cells = boxes.map((box) => {
      const rotated = (box.mayRotate && shouldRotate(box)) || undefined;
      return { box, rotated, width: rotated ? box.height : box.width, height: rotated ? box.width : box.height };
    });
    const pages = packed(cells, { layout: "packed", padding: 0, align: 0, maxSize: side });
    if (pages.length > 1) return [];
    return pageAround(pages[0].placed.map(({ box: { box, rotated }, x, y }) => ({ box, x, y, rotated })));
  });
}
