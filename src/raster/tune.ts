import { chainByLikeness } from "../colours/likeness.js";
import { type ColourGroup, reducedIn, type Reduction } from "../colours/reduction.js";
import type { SheetOptions } from "../config/options.js";
import { DEFLATE_WINDOW } from "../formats/png/estimate.js";
import type { LaidPage } from "../layout/boxes.js";
import { layOut } from "../layout/lay-out.js";
import { totalArea } from "../layout/packed.js";
import { DEFAULT_EFFORT } from "../model.js";
import { areaOf } from "../pixels/bitmap.js";
import { canvasOf, scanlinesOf, withBitmaps } from "../pixels/canvas.js";
import { kernels } from "../pixels/kernels.js";
import { type Picture, sharpest } from "../pixels/picture.js";
import { maxOf, minBy, spread, sumOf } from "../support/order.js";

type Pages = LaidPage<Picture>[];

/** Layouts are tried on about this many pixels for each step of effort. More is slower, and judges better. */
const TRIAL_PIXELS = 64_000;
/** A trial is taken from this many places. */
const TRIAL_RUNS = 4;
/** A shape may take this much more area than the tightest. It trades a browser's memory for bytes. */
const AREA_ALLOWED = 1.005;
/** oxipng is slower on narrow sheets, so one has to win by more than the estimate's own noise. */
const NARROW_HANDICAP = 1.02;
/** In a strip, deflate's window should reach over the two rows of sources above, and a little more. */
const ROWS_IN_WINDOW = 2.2;

/** A `packed` layout whose order and width are chosen for bytes: deflate sees only 32 KB back. */
export function tunePacked(group: ColourGroup, options: SheetOptions, densities: number[]): Pages {
  const [reduction] = group.shortlists[densities.length - 1].candidates;
  // Per-source palettes were fitted to suit the order of the families, so that order has to stay.
  const fixedOrder = reduction && !reduction.shared ? group.families?.flat() : undefined;
  const pictures = fixedOrder ?? group.pictures;
  const lay = (order: Picture[], width?: number): Pages => layOut(order, { ...options, width }, densities);

  const tightest = lay(pictures);
  if (pictures.length < 3) return tightest;
  const tightestWidth = maxOf(tightest, (page) => page.width);
  const bytesOf = (order: Picture[], width: number): number => estimateBytes(lay(order, width), densities, reduction);

  // First the order: as it is, or with look-alikes side by side.
  const trial = trialSet(pictures, TRIAL_PIXELS * Math.max(1, options.optimise || 0));
  const alike = fixedOrder ? undefined : byLikeness(trial);
  const asSorted = bytesOf(trial, tightestWidth);
  const asAlike = alike ? bytesOf(alike, tightestWidth) : Infinity;
  const order = alike && asAlike < asSorted ? alike : trial;

  // Then the width. Indexes gain a few percent at most from a narrow sheet.
  const isIndexed = reduction?.shared !== undefined;
  const mayNarrow = !isIndexed || Number(options.optimise) > DEFAULT_EFFORT;
  const isTight = (width: number): boolean => {
    const pages = lay(pictures, width);
    return pages.length <= tightest.length && totalArea(pages) <= totalArea(tightest) * AREA_ALLOWED;
  };
  const narrow = (mayNarrow ? narrowWidths(pictures, options, Math.max(...densities), isIndexed ? 1 : 4) : [])
    .filter((width) => width < tightestWidth)
    .flatMap((width) => nearbyWidths(width, pictures, options.padding).find(isTight) ?? []);
  const width = minBy([...new Set([tightestWidth, ...narrow])], (candidate) =>
    candidate === tightestWidth ? Math.min(asSorted, asAlike) : bytesOf(order, candidate) * NARROW_HANDICAP,
  );

  if (order === trial) return width === tightestWidth ? tightest : lay(pictures, width);
  return lay(trial === pictures ? order : byLikeness(pictures), width);
}

/** Roughly the deflated bytes of the pages, at the highest density. */
function estimateBytes(pages: Pages, densities: number[], reduction: Reduction | undefined): number {
  return sumOf(pages, (page) => {
    const canvas = canvasOf(page, densities, densities.length - 1);
    const drawn = reduction ? withBitmaps(canvas, ({ bitmap }) => reducedIn(reduction, bitmap).bitmap) : canvas;
    return kernels.estimateDeflated(scanlinesOf(drawn, reduction?.shared?.colours).rows);
  });
}

function byLikeness(pictures: Picture[]): Picture[] {
  return chainByLikeness(pictures, sharpest).map(({ item }) => item);
}

/** All the pictures, or a few runs of neighbours, so that the likeness of neighbours by name is kept. */
function trialSet(pictures: Picture[], pixels: number): Picture[] {
  const share = pixels / sumOf(pictures.map(sharpest), areaOf);
  if (share >= 1) return pictures;
  const length = Math.ceil((pictures.length * share) / TRIAL_RUNS);
  const starts = Array.from({ length: Math.ceil(pictures.length / length) }, (_, run) => run * length);
  return spread(starts, TRIAL_RUNS).flatMap((start) => pictures.slice(start, start + length));
}

/** The widths of one column, and of a strip in which deflate can copy from the sources above. */
function narrowWidths(
  pictures: Picture[],
  { padding, maxSize }: SheetOptions,
  density: number,
  bytesPerPixel: number,
): number[] {
  const area = sumOf(pictures, ({ width, height }) => (width + padding) * (height + padding));
  const meanHeight = sumOf(pictures, ({ height }) => height + padding) / pictures.length;
  const widestPicture = maxOf(pictures, ({ width }) => width);
  const column = Math.max(widestPicture, (area * density) / maxSize);
  const strip = DEFLATE_WINDOW / (ROWS_IN_WINDOW * meanHeight * bytesPerPixel * density ** 2);
  return [column, Math.max(column, strip)];
}

/** Whole numbers of columns of the median width, from `width` up: one of them may leave no room over. */
function nearbyWidths(width: number, pictures: Picture[], padding: number): number[] {
  const widths = pictures.map((picture) => picture.width).toSorted((a, b) => a - b);
  const step = widths[widths.length >> 1] + padding;
  const columns = Math.ceil((width + padding) / step);
  return [0, 1, 2].map((more) => (columns + more) * step - padding);
}
