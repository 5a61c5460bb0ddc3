import type { Size } from "../model.js";
import { groupBy } from "../support/order.js";
import { type LaidPage, pageAround, type Placed, roundUp } from "./boxes.js";
import { FreeSpace } from "./free-space.js";
import { totalArea } from "./packed.js";
import { firstThatHolds, largestFirst, placeAll, tightestPage, type Rotatable } from "./tight.js";

export interface TextureBox extends Rotatable {
  /** Boxes of one group share a page. */
  group?: string;
}

/** All in the boxes' own units. Every position and side is a multiple of `step`. */
export interface TextureOptions {
  padding: number;
  /** The room kept on every side of a box, at the page's edge too. */
  margin: number;
  maxSize: number;
  powerOfTwo: boolean;
  step: number;
}

interface Cell<B> extends TextureBox {
  box: B;
}

interface OpenPage<B extends TextureBox> {
  /** Undefined for a page that takes no more boxes. */
  space: FreeSpace | undefined;
  placed: Placed<B>[];
}

/** The longest side that a box may have. */
export function largestBox(options: TextureOptions): number {
  return pageSide(options) - 2 * roundUp(options.margin, options.step);
}

/** As few pages as it can, each as small as it can be. `onTooLarge` is told of a group that fits no page. */
export function layOutTextures<B extends TextureBox>(
  boxes: B[],
  options: TextureOptions,
  onTooLarge: (group: string) => never,
): LaidPage<B>[] {
  const { step, powerOfTwo } = options;
  const margin = Math.ceil(options.margin / step);
  const padding = Math.ceil(options.padding / step);
  // A cell is a box in steps, with its margins, and padding on its right and below, which may overhang the page.
  const cellSide = (length: number): number => Math.ceil(length / step) + 2 * margin + padding;
  const cells = boxes.map((box): Cell<B> => {
    return {
      box,
      width: cellSide(box.width),
      height: cellSide(box.height),
      mayRotate: box.mayRotate,
      group: box.group,
    };
  });
  const side = pageSide(options) / step + padding;
  const sizes = powerOfTwoSizes(pageSide(options) / step, padding);
  const onePage = (some: Cell<B>[]): LaidPage<Cell<B>> | undefined =>
    powerOfTwo ? firstThatHolds(some, sizes) : tightestPage(some, side);
  const shrink = (placed: Placed<Cell<B>>[]): LaidPage<Cell<B>> => {
    const dealt = powerOfTwo ? { width: side, height: side, placed } : pageAround(placed);
    const tight = onePage(placed.map(({ box }) => box));
    return tight && tight.width * tight.height < dealt.width * dealt.height ? tight : dealt;
  };

  const whole = onePage(cells);
  const pages = whole ? [whole] : dealOut(cells, side, (some) => onePage(some)?.placed, onTooLarge).map(shrink);
  return pages.map(({ width, height, placed }) => ({
    width: (width - padding) * step,
    height: (height - padding) * step,
    placed: placed.map(({ box: { box }, x, y, rotated }) => ({
      box,
      x: (x + margin) * step,
      y: (y + margin) * step,
      rotated,
    })),
  }));
}

function pageSide({ maxSize, powerOfTwo, step }: TextureOptions): number {
  return step * (powerOfTwo ? 2 ** Math.floor(Math.log2(maxSize / step)) : Math.floor(maxSize / step));
}

/** Every page size with sides that are powers of two, plus padding: smallest first, then squarest, then widest. */
function powerOfTwoSizes(maxSide: number, padding: number): Size[] {
  const sides = Array.from({ length: Math.log2(maxSide) + 1 }, (_, power) => 2 ** power + padding);
  const area = ({ width, height }: Size): number => (width - padding) * (height - padding);
  const halfPerimeter = ({ width, height }: Size): number => width + height;
  return sides
    .flatMap((width) => sides.map((height) => ({ width, height })))
    .toSorted((a, b) => area(a) - area(b) || halfPerimeter(a) - halfPerimeter(b) || b.width - a.width);
}

/** Each group, and then each other box, goes to the first page with room for it, from the largest down. */
function dealOut<B extends TextureBox>(
  boxes: B[],
  side: number,
  searchHarder: (boxes: B[]) => Placed<B>[] | undefined,
  onTooLarge: (group: string) => never,
): Placed<B>[][] {
  const groups = [...groupBy(largestFirst(boxes), (box) => box.group ?? box).values()];
  const pages: OpenPage<B>[] = [];
  for (const group of groups.toSorted((a, b) => totalArea(b) - totalArea(a))) {
    if (pages.some((page) => addIfRoom(page, group))) continue;
    const fresh: OpenPage<B> = { space: new FreeSpace({ width: side, height: side }), placed: [] };
    if (addIfRoom(fresh, group)) {
      pages.push(fresh);
    } else {
      const placed = searchHarder(group) ?? onTooLarge(group[0].group as string);
      pages.push({ space: undefined, placed });
    }
  }
  return pages.map(({ placed }) => placed);
}

/** Adds all of the boxes to the page, or leaves it as it was. */
function addIfRoom<B extends TextureBox>(page: OpenPage<B>, boxes: B[]): boolean {
  const space = page.space?.copy();
  const placed = space && placeAll(boxes, space, "snuggest");
  if (!placed) return false;
  page.space = space;
  page.placed = [...page.placed, ...placed];
  return true;
}
