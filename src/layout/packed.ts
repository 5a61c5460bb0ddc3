import { minBy, maxOf, sumOf } from "../support/order.js";
import { type Box, type LaidPage, type LayoutOptions, pageAround, type Placed } from "./boxes.js";
import { Pile } from "./pile.js";

/** Widths to try, as multiples of the side of a square with the boxes' area. */
const SHAPES = [1, 0.95, 1.05, 0.9, 1.1, 0.85, 1.2, 0.8, 1.3, 0.7, 1.4, 0.6];
/** Bounds the search: at most this many placements over all the widths tried, or three widths. */
const MAX_PLACEMENTS = 20_000;
/** A layout that fills this share of its sheet ends the search. */
const FULL_ENOUGH = 0.995;

/** As little empty room as it can find. Boxes of one size keep their order. */
export function packed<B extends Box>(boxes: B[], options: LayoutOptions): LaidPage<B>[] {
  const sorted = boxes.toSorted((a, b) => b.height - a.height || b.width - a.width);
  const widest = maxOf(boxes, (box) => box.width);
  const widths = options.width === undefined ? squarishWidths(sorted, options.padding) : [options.width];
  let allowed = [...new Set(widths.map((width) => Math.min(Math.max(width, widest), options.maxSize)))];
  const first = sorted[0];
  const last = sorted[sorted.length - 1];
  if (first.width === last.width && first.height === last.height)
    allowed = [bestForEqualBoxes(allowed, first, boxes.length, options)];
  const { padding } = options;
  const needed = sumOf(boxes, (box) => (box.width + padding) * (box.height + padding));
  const attempts: LaidPage<B>[][] = [];
  for (const width of allowed) {
    const pages = fillPages(sorted, width, options);
    attempts.push(pages);
    if (sumOf(pages, (page) => (page.width + padding) * (page.height + padding)) * FULL_ENOUGH <= needed) break;
  }
  const fewestPages = minBy(attempts, (pages) => pages.length).length;
  return minBy(
    attempts.filter((pages) => pages.length === fewestPages),
    totalArea,
  );
}

/** Equal boxes make a grid, so the best width can be worked out without trying any. */
function bestForEqualBoxes(widths: number[], box: Box, count: number, { padding, maxSize }: LayoutOptions): number {
  return minBy(widths, (width) => {
    const columns = Math.floor((width + padding) / (box.width + padding));
    const height = Math.ceil(count / columns) * (box.height + padding) - padding;
    return width * height * Math.ceil(height / maxSize);
  });
}

export function totalArea(pages: Box[]): number {
  return sumOf(pages, (page) => page.width * page.height);
}

/** The widths to try. Each is the exact width of a first row, so that no strip is left over at its end. */
function squarishWidths(sorted: Box[], padding: number): number[] {
  const side = Math.sqrt(sumOf(sorted, (box) => (box.width + padding) * (box.height + padding)));
  return SHAPES.slice(0, Math.max(3, MAX_PLACEMENTS / sorted.length)).map((shape) => {
    let width = 0;
    for (const box of sorted) {
      if (width + box.width / 2 > side * shape) break;
      width += box.width + padding;
    }
    return width - padding;
  });
}

function fillPages<B extends Box>(sorted: B[], width: number, options: LayoutOptions): LaidPage<B>[] {
  const pile = new Pile(sorted);
  const pages: LaidPage<B>[] = [];
  while (pile.size > 0) pages.push(pageAround(fillPage(pile, width, options)));
  return pages;
}

interface Ledge {
  x: number;
  y: number;
  width: number;
}

/**
 * Best-fit on a skyline (after Burke, Kendall and Whitwell, 2004). The filled part of the page ends in a line
 * of ledges. The one nearest the top gets the tallest box that fits it; if none fits, it is given up.
 *
 *     ┌─────┬───┬──┐
 *     │     │   ├──┘ ◀ next
 *     │     ├───┘
 *     └─────┘
 */
function fillPage<B extends Box>(pile: Pile<B>, width: number, { padding, maxSize }: LayoutOptions): Placed<B>[] {
  const placed: Placed<B>[] = [];
  const ledges: Ledge[] = [{ x: 0, y: 0, width: width + padding }];
  while (pile.size > 0) {
    let at = 0;
    for (let index = 1; index < ledges.length; index++) if (ledges[index].y < ledges[at].y) at = index;
    const ledge = ledges[at];
    const box = pile.take(ledge.width - padding, maxSize - ledge.y);
    if (box) {
      placed.push({ box, x: ledge.x, y: ledge.y });
      const used = box.width + padding;
      if (used < ledge.width) ledges.splice(at + 1, 0, { x: ledge.x + used, y: ledge.y, width: ledge.width - used });
      ledge.width = used;
      ledge.y += box.height + padding;
    } else if (ledges.length === 1) {
      break;
    } else {
      ledge.y = Math.min(ledges[at - 1]?.y ?? Infinity, ledges[at + 1]?.y ?? Infinity);
    }
    joinIfLevel(ledges, at);
    joinIfLevel(ledges, at - 1);
  }
  return placed;
}

function joinIfLevel(ledges: Ledge[], left: number): void {
  if (left < 0 || left + 1 >= ledges.length || ledges[left].y !== ledges[left + 1].y) return;
  ledges[left].width += ledges.splice(left + 1, 1)[0].width;
}
