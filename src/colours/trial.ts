import { layOut } from "../layout/lay-out.js";
import { batchesOf, minBy, maxOf, spread, sumOf } from "../support/order.js";
import { areaOf, type Bitmap } from "../pixels/bitmap.js";
import { type Canvas, canvasOf, scanlinesOf, withBitmaps } from "../pixels/canvas.js";
import { deflateBand } from "../formats/png/deflate.js";
import { type Picture, sharpest } from "../pixels/picture.js";
import { estimatePng } from "../formats/png/estimate.js";
import { type Reduction, reducedIn, type SharedPalette } from "./reduction.js";
import { familiesOf } from "./families.js";
import { type PerSourceSettings, reduceFamily } from "./per-source.js";
import { remapAll } from "./shared-palette.js";

/** A few of a sheet's sources, laid out, from which to judge the bytes of each way of reducing them. */
export interface Trial {
  pictures: Picture[];
  canvas: Canvas;
  /** How many times as many pixels the whole sheet has. */
  scale: number;
}

export interface Estimate {
  /** Of the whole sheet. */
  bytes: number;
  /** The sum of the trial's sources' mean squared errors. */
  error: number;
  /** The lowest PSNR among them. */
  quality: number;
}

/** Bounds on the pixels of a trial. More costs time, and fewer misjudge which way is smallest. */
const MIN_PIXELS = 6144;
const MAX_PIXELS = 65_536;
/** Between those bounds, a trial has this share of the pixels. */
const SHARE = 1 / 24;
/** A trial is taken from at least this many places. */
const RUNS = 4;
/** Fewer rows than this would leave deflate too little above to copy. */
const MIN_ROWS = 32;
/** A palette with its alphas. */
const PALETTE_BYTES = 850;
/** A trial leaves lossy matching out, which would take a sheet of either kind to about this share of its bytes. */
const MATCHING_GAIN = 0.88;
/** oxipng does this much better than the estimate of a lossless sheet. */
const OXIPNG_GAIN = 0.88;

/** Takes runs of neighbours, since they lend each other matches. Of a large source it takes rows from the middle. */
export function trialOf(sources: Bitmap[], sheetWidth: number): Trial {
  const total = sumOf(sources, areaOf);
  const wanted = Math.min(MAX_PIXELS, Math.max(MIN_PIXELS, total * SHARE));
  const chosen = spread(batchesOf(sources, areaOf, wanted / RUNS), RUNS).flat();
  const pictures = chosen
    .map((source) => middleOf(source, wanted / chosen.length))
    .map((bitmap) => ({ ...bitmap, name: "trial", bitmaps: [bitmap] }));
  const pixels = sumOf(pictures, areaOf);
  // No wider than one row of them all, which would leave deflate nothing above to copy.
  const width = Math.max(
    maxOf(pictures, (box) => box.width),
    Math.min(sheetWidth, Math.ceil(Math.sqrt(pixels))),
  );
  const [page] = layOut(pictures, {
    layout: "packed",
    padding: 0,
    align: 0,
    columns: undefined,
    maxSize: 2 ** 30,
    width,
  });
  return { pictures, canvas: canvasOf(page, [1], 0), scale: total / pixels };
}

export function losslessEstimate({ canvas, scale }: Trial): Estimate {
  return { bytes: estimatePng(scanlinesOf(canvas)) * OXIPNG_GAIN * scale, error: 0, quality: Infinity };
}

export function sharedEstimate(trial: Trial, palette: SharedPalette): Estimate {
  const sources = trial.canvas.tiles.map(({ bitmap }) => bitmap);
  return estimateOf(trial, remapAll(sources, palette, { minQuality: 0, maxShift: Infinity }));
}

export function perSourceEstimate(trial: Trial, settings: PerSourceSettings, mayReorder: boolean): Estimate {
  const images = familiesOf(trial.pictures, mayReorder).flatMap((family) => {
    const sources = family.map(sharpest);
    return reduceFamily(sources, { ...settings, effort: 0 }).map((image, at) => [sources[at], image] as const);
  });
  return estimateOf(trial, { images: new Map(images) });
}

function estimateOf({ canvas, scale }: Trial, reduction: Reduction): Estimate {
  const colours = reduction.shared?.colours;
  const drawn = withBitmaps(canvas, ({ bitmap }) => reducedIn(reduction, bitmap).bitmap);
  const deflated = deflateBand(scanlinesOf(drawn, colours), { tries: 4, passes: 1, isLast: true });
  const qualities = [...reduction.images.values()].map(({ metrics }) => metrics.quality);
  return {
    bytes: deflated.length * MATCHING_GAIN * scale + (colours ? PALETTE_BYTES : 0),
    error: sumOf(qualities, (quality) => 10 ** (-quality / 10)),
    quality: minBy(qualities, (quality) => quality),
  };
}

/** Whole rows from the middle of a source, with about this many pixels in them. */
function middleOf(source: Bitmap, pixels: number): Bitmap {
  const height = Math.min(source.height, Math.max(MIN_ROWS, Math.ceil(pixels / source.width)));
  const start = ((source.height - height) >> 1) * source.width * 4;
  return { width: source.width, height, data: source.data.subarray(start, start + height * source.width * 4) };
}
