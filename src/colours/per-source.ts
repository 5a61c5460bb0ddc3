import { areaOf, type Bitmap, pixelsOf } from "../pixels/bitmap.js";
import { kernels } from "../pixels/kernels.js";
import { type ErrorLimits, meetsLimits } from "./limits.js";
import { type ErrorMetrics, fillsOf, measureErrors, weightsOf } from "./metrics.js";
import { type ReducedImage, unchanged } from "./reduction.js";
import { matchLossily } from "./lossy-matching.js";

/** All that decides a family's colours, besides its pixels. */
export interface PerSourceSettings extends ErrorLimits {
  /** The squared error that a lone pixel of full weight may take, in units near those of CIEDE2000. */
  tolerance: number;
  /** About how wide the sheet will be, which is what a copy from the row above costs. */
  sheetWidth: number;
  effort: number;
}

/** A source that falls short is fitted again, more closely by at least this factor, and at last left exact. */
const TIGHTENING = 0.6;
/** Each fit costs as much time as the first. */
const MAX_FITS = 14;
/** A closer fit that gains fewer dB than this may have run out of entries. */
const MIN_GAIN = 0.3;
/** The kernel gives a source no more than this. */
const MAX_COLOURS = 1024;
/** A larger source is left exact: fitting it would take more memory than WebAssembly has. */
const MAX_PIXELS = 1 << 24;
/** An error of the tolerance's size has to save this many bits in lossy matching. It trades bytes for looks. */
const BITS_PER_TOLERANCE = 9;

/** Gives each source a few colours of its own, taking its neighbour's where they serve. Every one meets the limits. */
export function reduceFamily(sources: Bitmap[], settings: PerSourceSettings): ReducedImage[] {
  const { tolerance, sheetWidth, effort } = settings;
  if (areaOf(sources[0]) > MAX_PIXELS) return sources.map(unchanged);
  const weights = sources.map(weightsOf);
  const images: ReducedImage[] = [];
  sources.forEach((source, at) => images.push(fitWithinLimits(source, weights[at], images.at(-1)?.bitmap, settings)));
  if (effort === 0) return images;

  const { width, height } = sources[0];
  const tiles = sources.map((bitmap, at) => ({ name: "", bitmap, x: at * width, y: 0 }));
  const matching = {
    bitsPerError: BITS_PER_TOLERANCE / tolerance,
    bytesPerPixel: 4,
    sheetWidth,
    effort,
    weights,
  } as const;
  return matchLossily({ width: width * sources.length, height, tiles }, images, matching, settings);
}

function fitWithinLimits(
  source: Bitmap,
  weights: Uint8Array,
  neighbour: Bitmap | undefined,
  settings: PerSourceSettings,
): ReducedImage {
  const inherited = neighbour?.data ?? new Uint8Array();
  const rounds = Math.max(1, settings.effort - 1);
  let last: ErrorMetrics | undefined;
  for (let fits = 0, { tolerance } = settings; fits < MAX_FITS; fits++) {
    const data = kernels.perSourcePalette(source.data, weights, fillsOf(source), inherited, tolerance, rounds);
    const bitmap = { width: source.width, height: source.height, data };
    const metrics = measureErrors(source, bitmap, settings);
    if (meetsLimits(metrics, settings)) return { bitmap, metrics };
    // Once its palette is full, a closer fit gains nothing.
    const isFull = last && metrics.quality < last.quality + MIN_GAIN && areaOf(source) > MAX_COLOURS;
    if (isFull && new Set(pixelsOf(bitmap)).size > MAX_COLOURS / 2) break;
    tolerance *= Math.min(TIGHTENING, 10 ** ((metrics.quality - settings.minQuality) / 10));
    last = metrics;
  }
  return unchanged(source);
}
