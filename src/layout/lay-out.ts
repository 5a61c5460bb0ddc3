import type { Layout, Override } from "../model.js";
import { groupBy, minBy } from "../support/order.js";
import { type Box, type LaidPage, type LayoutOptions, leastCommonMultiple, pageAround, type Placed } from "./boxes.js";
import { altDiagonal, diagonal } from "./diagonal.js";
import { grid } from "./grid.js";
import { packed } from "./packed.js";
import { stack } from "./stack.js";

type Algorithm = <B extends Box>(boxes: B[], options: LayoutOptions) => LaidPage<B>[];

const ALGORITHMS: Record<Layout, Algorithm> = {
  vertical: (boxes, options) => stack(boxes, "y", options),
  horizontal: (boxes, options) => stack(boxes, "x", options),
  diagonal: withSpacing(diagonal),
  "alt-diagonal": withSpacing(altDiagonal),
  grid: withSpacing(grid),
  packed: withSpacing(packed),
};

/** Only these can give a repeating box the whole breadth of the page. */
const REPEATING_LAYOUTS = { x: "vertical", y: "horizontal" } as const;

/**
 * Places boxes, in CSS pixels, on as many pages as they need. One layout serves all the densities:
 * every position is a whole pixel in each, and `maxSize` holds at the highest.
 */
export function layOut<B extends Box>(boxes: B[], options: LayoutOptions, densities: number[] = [1]): LaidPage<B>[] {
  const step = stepFor(densities);
  const groups = groupBy(boxes, ({ override }) =>
    override?.repeat ? REPEATING_LAYOUTS[override.repeat] : options.layout,
  );
  const layouts = [...new Set<Layout>([options.layout, "vertical", "horizontal"])].filter((layout) =>
    groups.has(layout),
  );
  const inSteps = {
    ...options,
    padding: Math.ceil(options.padding / step),
    maxSize: largestSide(options.maxSize, densities) / step,
    width: options.width && Math.ceil(options.width / step),
  };
  return layouts.flatMap((layout) => {
    const group = groups.get(layout) ?? [];
    if (step === 1) return ALGORITHMS[layout](group, inSteps);
    const cells = group.map((box) => ({ ...shrink(box, step), box }));
    return ALGORITHMS[layout](cells, inSteps).map((page) => ({
      width: page.width * step,
      height: page.height * step,
      placed: page.placed.map(({ box: { box }, x, y }) => ({ box, x: x * step, y: y * step })),
    }));
  });
}

/** The longest side, in CSS pixels, that a page or a box may have. */
export function largestSide(maxSize: number, densities: number[]): number {
  const step = stepFor(densities);
  return Math.floor(maxSize / Math.max(...densities) / step) * step;
}

/** The fewest CSS pixels that are whole pixels at every density: 2 when there is a 1.5×. */
export function stepFor(densities: number[]): number {
  return densities.reduce((step, density) => {
    let own = 1;
    while (Math.round(density * 100 * own) % 100 !== 0) own++;
    return leastCommonMultiple(step, own);
  }, 1);
}

function shrink({ width, height, override }: Box, step: number): Box {
  const down = (length: number): number => Math.ceil(length / step);
  const { position, spacing, repeat }: Override = override ?? {};
  return {
    width: down(width),
    height: down(height),
    override: {
      repeat,
      spacing: spacing && down(spacing),
      position: position && "pixels" in position ? { pixels: down(position.pixels) } : position,
    },
  };
}

/** Off a stack a box has neighbours on every side, so its extra spacing becomes a margin all round. */
function withSpacing(algorithm: Algorithm): Algorithm {
  return (boxes, options) => {
    if (boxes.every((box) => box.override?.spacing === undefined)) return algorithm(boxes, options);
    const cells = boxes.map((box) => {
      const margin = Math.max(0, (box.override?.spacing ?? 0) - options.padding);
      // A box too large for its margins takes a whole page.
      const alone = Math.max(box.width, box.height) + 2 * margin > options.maxSize;
      if (alone) return { box, margin: 0, width: options.maxSize, height: options.maxSize };
      return { box, margin, width: box.width + 2 * margin, height: box.height + 2 * margin };
    });
    return algorithm(cells, options).map((page) =>
      trim(page.placed.map(({ box: { box, margin }, x, y }) => ({ box, x: x + margin, y: y + margin }))),
    );
  };
}

function trim<B extends Box>(placed: Placed<B>[]): LaidPage<B> {
  const left = minBy(placed, ({ x }) => x).x;
  const top = minBy(placed, ({ y }) => y).y;
  return pageAround(placed.map(({ box, x, y }) => ({ box, x: x - left, y: y - top })));
}
