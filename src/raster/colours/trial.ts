import { layOut } from "../../layout/lay-out.js";
import { maxOf, spread, sumOf } from "../../support/order.js";
import { areaOf, type Bitmap } from "../bitmap.js";
import { type Canvas, canvasOf, scanlinesOf, withBitmaps } from "../canvas.js";
import { deflateBand } from "../png/deflate.js";
import { estimatePng } from "../png/estimate.js";
import type { Recoloured, SharedPalette } from "./colouring.js";
import { type OwnSettings, recolourFamily } from "./own-colours.js";
import { matchIndexes, remapAll } from "./shared-palette.js";

/** A few of a sheet's sources, laid out, from which to judge what each kind of sheet would weigh. */
export interface Trial {
  families: Bitmap[][];
  canvas: Canvas;
  /** How many times as many pixels the whole sheet has. */
  scale: number;
}

export interface Estimate {
  /** Of the whole sheet. */
  bytes: number;
  /** The sum of the trial's sources' mean squared errors. */
  error: number;
}

const FEWEST_PIXELS = 8192;
const MOST_PIXELS = 65_536;
/** Between those bounds, a trial has this share of the pixels. */
const SHARE = 1 / 12;
/** A trial is taken from at least this many places. */
const RUNS = 4;
/** A palette with its alphas. */
const PALETTE_BYTES = 850;
/** oxipng does this much better than the estimate of a lossless sheet. */
const OXIPNG_GAIN = 0.88;

/** Takes runs of neighbours, since they lend each other matches. Of a large source it takes rows from the middle. */
export function trialOf(families: Bitmap[][], sheetWidth: number): Trial {
  const total = sumOf(families.flat(), areaOf);
  const runPixels = Math.min(MOST_PIXELS, Math.max(FEWEST_PIXELS, total * SHARE)) / RUNS;
  const runs: Bitmap[][][] = [];
  for (let at = 0; at < families.length;) {
    const run: Bitmap[][] = [];
    for (let pixels = 0; pixels < runPixels && at < families.length; at++) {
      run.push(families[at].slice(0, Math.max(2, Math.ceil(runPixels / areaOf(families[at][0])))));
      pixels += sumOf(run[run.length - 1], areaOf);
    }
    runs.push(run);
  }
  const chosen = spread(runs, RUNS).flat();
  const some = chosen.map((family) => family.map((source) => middleOf(source, (runPixels * RUNS) / chosen.length)));

  const boxes = some.flat().map((bitmap) => ({ ...bitmap, name: "", bitmaps: [bitmap] }));
  const pixels = sumOf(boxes, areaOf);
  // No wider than one row of them all, which would leave deflate nothing above to copy.
  const width = Math.max(
    maxOf(boxes, (box) => box.width),
    Math.min(sheetWidth, Math.ceil(Math.sqrt(pixels))),
  );
  const [page] = layOut(boxes, { layout: "packed", padding: 0, align: 0, columns: undefined, maxSize: 2 ** 30, width });
  return { families: some, canvas: canvasOf(page, [1], 0), scale: total / pixels };
}

export function losslessEstimate({ canvas, scale }: Trial): Estimate {
  return { bytes: estimatePng(scanlinesOf(canvas)) * OXIPNG_GAIN * scale, error: 0 };
}

export function sharedEstimate(trial: Trial, palette: SharedPalette, effort: number): Estimate {
  // Sources that fall short would be repaired, so here they are matched like the rest.
  const lenient = { minQuality: 0, maxShift: Infinity };
  const sources = trial.canvas.spots.map(({ bitmap }) => bitmap);
  const frames = matchIndexes(trial.canvas, remapAll(sources, palette, lenient), effort, lenient);
  return estimateOf(trial, frames, palette.colours);
}

export function ownEstimate(trial: Trial, settings: OwnSettings): Estimate {
  const made = new Map(
    trial.families.flatMap((family) =>
      recolourFamily(family, settings).map((frame, at) => [family[at], frame] as const),
    ),
  );
  return estimateOf(
    trial,
    trial.canvas.spots.map(({ bitmap }) => made.get(bitmap) as Recoloured),
  );
}

function estimateOf({ canvas, scale }: Trial, frames: Recoloured[], colours?: Int32Array): Estimate {
  const { rows, height } = scanlinesOf(
    withBitmaps(canvas, (_spot, at) => frames[at].bitmap),
    colours,
  );
  const band = { rows, stride: rows.length / height, depth: colours ? 1 : 4, effort: 1, isLast: true };
  return {
    bytes: deflateBand(band).length * scale + (colours ? PALETTE_BYTES : 0),
    error: sumOf(frames, ({ looks }) => 10 ** (-looks.quality / 10)),
  };
}

function middleOf(source: Bitmap, pixels: number): Bitmap {
  const height = Math.min(source.height, Math.max(32, Math.ceil(pixels / source.width)));
  const start = ((source.height - height) >> 1) * source.width * 4;
  return { width: source.width, height, data: source.data.subarray(start, start + height * source.width * 4) };
}
