import type { LaidPage } from "../layout/boxes.js";
import { layOut } from "../layout/lay-out.js";
import { totalArea } from "../layout/packed.js";
import type { SheetOptions } from "../config/options.js";
import { DEFAULT_EFFORT } from "../model.js";
import { leastBy, maxOf, spread, sumOf } from "../support/order.js";
import { canvasOf, scanlinesOf, withBitmaps } from "./canvas.js";
import { frameIn } from "./colours/colouring.js";
import type { Group } from "./groups.js";
import { kernels } from "./kernels.js";
import { chainByLikeness } from "./likeness.js";
import { type Picture, sharpest } from "./picture.js";
import { DEFLATE_WINDOW } from "./png/estimate.js";

/** Candidates are tried on about this many pixels for each step of effort. */
const TRIAL_PIXELS = 64_000;
/** A shape may take this much more area than the tightest. */
const AREA_ALLOWED = 1.005;
/** oxipng is slower on narrow sheets, so one has to win by more than the estimate's own noise. */
const NARROW_HANDICAP = 1.02;

/** A `packed` layout whose order and shape are chosen for bytes: deflate sees only 32 KB back. */
export function tunePacked(group: Group, options: SheetOptions, densities: number[]): LaidPage<Picture>[] {
  const [colouring] = group.choices[densities.length - 1].candidates;
  // Own colours were chosen to suit the order of the families.
  const settled = colouring && !colouring.shared && group.families?.flat();
  const pictures = settled || group.pictures;
  const lay = (order: Picture[], width?: number): LaidPage<Picture>[] =>
    layOut(order, { ...options, width }, densities);
  const tightest = lay(pictures);
  if (pictures.length < 3) return tightest;
  const tightestWidth = maxOf(tightest, (page) => page.width);

  const colours = colouring?.shared?.colours;
  const depth = colours ? 1 : 4;
  const trial = trialSet(pictures, TRIAL_PIXELS * Math.max(1, options.optimise || 0));
  const cost = (order: Picture[], width: number): number => {
    const canvases = lay(order, width).map((page) => canvasOf(page, densities, densities.length - 1));
    const bytes = sumOf(canvases, (canvas) => {
      const drawn = colouring ? withBitmaps(canvas, ({ bitmap }) => frameIn(colouring, bitmap).bitmap) : canvas;
      return kernels.estimateDeflated(scanlinesOf(drawn, colours).rows);
    });
    return width === tightestWidth ? bytes : bytes * NARROW_HANDICAP;
  };

  const isTight = (pages: LaidPage<Picture>[]): boolean =>
    pages.length <= tightest.length && totalArea(pages) <= totalArea(tightest) * AREA_ALLOWED;
  // Indexes gain a few percent at most from a narrow sheet.
  const mayNarrow = !colours || Number(options.optimise) > DEFAULT_EFFORT;
  const narrow = (mayNarrow ? narrowWidths(pictures, options, densities[densities.length - 1], depth) : [])
    .filter((width) => width < tightestWidth)
    .flatMap(
      (width) => nearbyWidths(width, pictures, options.padding).find((near) => isTight(lay(pictures, near))) ?? [],
    );

  const alike = settled ? trial : byLikeness(trial);
  const [asSorted, asAlike] = [cost(trial, tightestWidth), settled ? Infinity : cost(alike, tightestWidth)];
  const order = asAlike < asSorted ? alike : trial;
  const width = leastBy([...new Set([tightestWidth, ...narrow])], (candidate) =>
    candidate === tightestWidth ? Math.min(asSorted, asAlike) : cost(order, candidate),
  );
  if (order === trial) return width === tightestWidth ? tightest : lay(pictures, width);
  return lay(trial === pictures ? alike : byLikeness(pictures), width);
}

function byLikeness(pictures: Picture[]): Picture[] {
  return chainByLikeness(pictures, sharpest).map(({ item }) => item);
}

/** All the pictures, or a few runs of neighbours, so that the likeness of neighbours by name is kept. */
function trialSet(pictures: Picture[], pixels: number): Picture[] {
  const share = pixels / sumOf(pictures.map(sharpest), ({ width, height }) => width * height);
  if (share >= 1) return pictures;
  const length = Math.ceil((pictures.length * share) / 4);
  const runs = Array.from({ length: Math.ceil(pictures.length / length) }, (_, run) => run * length);
  return spread(runs, 4).flatMap((start) => pictures.slice(start, start + length));
}

/** One column, and a strip in which the window reaches over the two rows of sources above. */
function narrowWidths(
  pictures: Picture[],
  { padding, maxSize }: SheetOptions,
  density: number,
  depth: number,
): number[] {
  const area = sumOf(pictures, ({ width, height }) => (width + padding) * (height + padding));
  const meanHeight = sumOf(pictures, ({ height }) => height + padding) / pictures.length;
  const least = Math.max(
    maxOf(pictures, ({ width }) => width),
    (area * density) / maxSize,
  );
  return [least, Math.max(least, DEFLATE_WINDOW / (2.2 * meanHeight * depth * density ** 2))];
}

/** Whole numbers of columns of the commonest width, from `width` up: one of them may leave no room over. */
function nearbyWidths(width: number, pictures: Picture[], padding: number): number[] {
  const step = pictures.map((picture) => picture.width).toSorted((a, b) => a - b)[pictures.length >> 1] + padding;
  const columns = Math.ceil((width + padding) / step);
  return [0, 1, 2].map((more) => (columns + more) * step - padding);
}
