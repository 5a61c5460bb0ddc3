import { areaOf, type Bitmap } from "../pixels/bitmap.js";
import { kernels } from "../pixels/kernels.js";
import { maxOf, minBy, sumOf } from "../support/order.js";
import { fillsOf, isGlow, roughnessOf, strengthOf, weightsOf } from "./features.js";
import { BAND_ALLOWANCE, type ErrorLimits, maxEdgeError, meetsLimits } from "./limits.js";
import { matchLossily } from "./lossy-matching.js";
import { measureErrors } from "./metrics.js";
import { type ReducedImage, unchanged } from "./reduction.js";

/** All that decides a source's own palette, besides its pixels. */
export interface PerSourceSettings extends ErrorLimits {
  /** The squared error that a lone pixel of a small icon may take, in units near those of CIEDE2000. */
  tolerance: number;
  /** About how wide the sheet will be, which is what a copy from the row above costs. */
  sheetWidth: number;
  effort: number;
  /** Large pictures have most of the sheet's pixels, so fitting the small ones closely costs few bytes. */
  isOfLargeArt: boolean;
}

/** How closely a palette is fitted. */
export interface Closeness {
  /** The squared error that a lone pixel of full weight may take, in units near those of CIEDE2000. */
  general: number;
  /** The squared error that a pixel in a gradient may take. */
  smooth: number;
  /** How far a pixel's alpha may move. */
  alpha: number;
}

/** From this side up, in pixels, an error shows as a patch or a contour, and is not lost among the details. */
export const LARGE_SIDE = 96;
/** The closeness for pictures of that size. Less of either costs bytes, and looks better. */
export const LARGE_GENERAL = 30;
const LARGE_SMOOTH = 2;
/** Below that size, the tolerances grow with this power of how much smaller a source is. More saves bytes on icons. */
const LOOSENING = 3;
/** Among large art, a smaller source is fitted as if it had this side. More costs bytes, and looks better. */
const LEAST_SIDE_AMONG_LARGE = 72;
/** A first fit that leaves contours is followed by one with at most this tolerance in gradients. */
export const MAX_SMOOTH = 16;
/** A source that falls short is fitted again, more closely by at least this factor, and at last left exact. */
const TIGHTENING = 0.6;
/** Each fit costs as much time as the first. */
const MAX_FITS = 10;
/** More pixels than this are left exact: fitting them would take more memory than WebAssembly has. */
export const MAX_FITTED_PIXELS = 1 << 24;
/** An error of the tolerance's size has to save this many bits in lossy matching. It trades bytes for looks. */
const BITS_PER_TOLERANCE = 9;

/** The closeness of a first fit. Below the large size, it loosens quickly. */
export function closenessFor(sources: Bitmap[], settings: PerSourceSettings): Closeness {
  if (settings.maxShift === Infinity) return { general: settings.tolerance, smooth: Infinity, alpha: 255 };
  const side = Math.max(Math.sqrt(maxOf(sources, areaOf)), settings.isOfLargeArt ? LEAST_SIDE_AMONG_LARGE : 1);
  const smallness = Math.max(1, LARGE_SIDE / side) ** LOOSENING;
  return {
    general: Math.min(settings.tolerance, LARGE_GENERAL * smallness),
    smooth: LARGE_SMOOTH * smallness * maxOf(sources, strengthOf),
    alpha: sources.some(isGlow) ? 0 : maxEdgeError(settings),
  };
}

/** Gives each source a few colours of its own, taking its neighbour's where they serve. Every one meets the limits. */
export function reduceFamily(sources: Bitmap[], settings: PerSourceSettings): ReducedImage[] {
  const { sheetWidth, effort, isOfLargeArt } = settings;
  if (areaOf(sources[0]) > MAX_FITTED_PIXELS) return sources.map(unchanged);
  const weights = sources.map(weightsOf);
  const images: ReducedImage[] = [];
  sources.forEach((source, at) => {
    images.push(
      ...fitWithinLimits({ sources: [source], weights: weights[at], neighbour: images.at(-1)?.bitmap }, settings),
    );
  });
  if (effort === 0) return images;

  const { width, height } = sources[0];
  const tiles = sources.map((bitmap, at) => ({ name: "", bitmap, x: at * width, y: 0 }));
  const bitsPerError = BITS_PER_TOLERANCE / closenessFor(sources, settings).general;
  const matching = { bitsPerError, bytesPerPixel: 4, sheetWidth, effort, weights, isOfLargeArt } as const;
  return matchLossily({ width: width * sources.length, height, tiles }, images, matching, settings);
}

/** Gives the frames of an animation one palette, so that a colour becomes the same colour in them all. */
export function reduceAnimation(frames: Bitmap[], settings: PerSourceSettings): ReducedImage[] {
  if (sumOf(frames, areaOf) > MAX_FITTED_PIXELS) return frames.map(unchanged);
  return fitWithinLimits(subjectOf(frames), settings);
}

/** The sources that one palette is fitted to. */
interface Subject {
  sources: Bitmap[];
  /** Of all their pixels, one source after another. */
  weights: Uint8Array;
  /** An image whose colours they may take. */
  neighbour?: Bitmap;
}

export function subjectOf(sources: Bitmap[]): Subject {
  return { sources, weights: joined(sources, weightsOf) };
}

/** Fits ever more closely until every source meets the limits. Contours tighten only the gradients. */
function fitWithinLimits(subject: Subject, settings: PerSourceSettings): ReducedImage[] {
  const closeness = closenessFor(subject.sources, settings);
  const maxStep = BAND_ALLOWANCE * settings.maxShift;
  for (let fits = 0; fits < MAX_FITS; fits++) {
    const images = fitOnce(subject, closeness, settings);
    const failing = images.map(({ metrics }) => metrics).filter((metrics) => !meetsLimits(metrics, settings));
    if (failing.length === 0) return images;

    const step = maxOf(failing, ({ bandStep }) => bandStep);
    if (step > maxStep)
      closeness.smooth = Math.min(closeness.smooth, MAX_SMOOTH) * Math.min(TIGHTENING, (maxStep / step) ** 2);
    if (failing.some((metrics) => !meetsLimits({ ...metrics, bandStep: 0 }, settings))) {
      const { quality } = minBy(failing, (metrics) => metrics.quality);
      closeness.general *= Math.min(TIGHTENING, 10 ** ((quality - settings.minQuality) / 10));
    }
  }
  return subject.sources.map(unchanged);
}

export function fitOnce(subject: Subject, closeness: Closeness, settings: PerSourceSettings): ReducedImage[] {
  const { sources, weights, neighbour } = subject;
  const pixels = kernels.perSourcePalette(
    joined(sources, ({ data }) => data),
    weights,
    joined(sources, roughnessOf),
    Int32Array.from(sources.flatMap((source) => [...fillsOf(source)])),
    neighbour?.data ?? new Uint8Array(),
    closeness.general,
    closeness.smooth,
    closeness.alpha,
    Math.max(1, settings.effort - 1),
  );
  let start = 0;
  return sources.map((source) => {
    const data = pixels.subarray(start, start + source.data.length);
    start += data.length;
    const bitmap = { width: source.width, height: source.height, data };
    return { bitmap, metrics: measureErrors(source, bitmap, settings) };
  });
}

function joined(sources: Bitmap[], bytesOf: (source: Bitmap) => Uint8Array): Uint8Array {
  return sources.length === 1 ? bytesOf(sources[0]) : Buffer.concat(sources.map(bytesOf));
}
