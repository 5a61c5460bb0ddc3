import type { Size } from "../model.js";
import { groupBy } from "../support/order.js";
import { type LaidPage, pageAround, type Placed, roundUp } from "./boxes.js";
import { FreeSpace } from "./free-space.js";
import { totalArea } from "./packed.js";
import { firstThatHolds, largestFirst, placeAll, tightestPage, type Rotatable } from "./tight.js";

export interface TextureBox extends Rotatable {
  /** Boxes with the same one share a page. */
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
  const [margin, padding] = [options.margin, options.padding].map((length) => Math.ceil(length / step));
  // Each cell has its gap on its right and below it, where the last one's hangs over the page's edge.
  const cells = boxes.map((box): Cell<B> => {
    const [width, height] = [box.width, box.height].map((side) => Math.ceil(side / step) + 2 * margin + padding);
    return { box, width, height, mayRotate: box.mayRotate, group: box.group };
  });
  const side = pageSide(options) / step + padding;
  const sides = Array.from({ length: Math.log2(pageSide(options) / step) + 1 }, (_, power) => 2 ** power + padding);
  const squarestFirst = sides
    .flatMap((width) => sides.map((height) => ({ width, height })))
    .toSorted(
      (a, b) =>
        areaWithin(a, padding) - areaWithin(b, padding) || a.width + a.height - b.width - b.height || b.width - a.width,
    );
  const onePage = (some: Cell<B>[]): LaidPage<Cell<B>> | undefined =>
    powerOfTwo ? firstThatHolds(some, squarestFirst) : tightestPage(some, side);

  const whole = onePage(cells);
  const pages = whole
    ? [whole]
    : dealOut(cells, side, (some) => onePage(some)?.placed, onTooLarge).map((placed) => {
        const dealt = powerOfTwo ? { width: side, height: side, placed } : pageAround(placed);
        const tight = onePage(placed.map(({ box }) => box));
        return tight && tight.width * tight.height < dealt.width * dealt.height ? tight : dealt;
      });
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

function areaWithin({ width, height }: Size, padding: number): number {
  return (width - padding) * (height - padding);
}

/** Each group, and then each other box, goes to the first page with room for it, from the largest down. */
function dealOut<B extends TextureBox>(
  boxes: B[],
  side: number,
  searchHarder: (boxes: B[]) => Placed<B>[] | undefined,
  onTooLarge: (group: string) => never,
): Placed<B>[][] {
  const groups = [...groupBy(largestFirst(boxes), (box) => box.group ?? box).values()];
  const pages: { space: FreeSpace | undefined; placed: Placed<B>[] }[] = [];
  for (const group of groups.toSorted((a, b) => totalArea(b) - totalArea(a))) {
    const fresh = { space: new FreeSpace({ width: side, height: side }), placed: [] };
    const home = [...pages, fresh].find((page) => {
      const space = page.space?.copy();
      const placed = space && placeAll(group, space, "snuggest");
      if (placed) Object.assign(page, { space, placed: [...page.placed, ...placed] });
      return placed;
    });
    if (home === fresh) pages.push(fresh);
    else if (!home)
      pages.push({ space: undefined, placed: searchHarder(group) ?? onTooLarge(group[0].group as string) });
  }
  return pages.map(({ placed }) => placed);
}
