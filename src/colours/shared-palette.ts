import type { Memo } from "../model.js";
import { areaOf, type Bitmap, lazyBitmap, pixelHash, pixelsOf } from "../pixels/bitmap.js";
import type { Canvas } from "../pixels/canvas.js";
import { loadImagequant } from "../pixels/codecs.js";
import { kernels } from "../pixels/kernels.js";
import { contentHash, valueHash } from "../support/hash.js";
import { memoised, memoisedLater } from "../support/memo.js";
import { once } from "../support/once.js";
import { batchesOf, sumOf } from "../support/order.js";
import { fillsOf } from "./features.js";
import { type ErrorLimits, maxEdgeError, meetsLimits } from "./limits.js";
import { matchLossily } from "./lossy-matching.js";
import { measureErrors } from "./metrics.js";
import type { ReducedImage, Reduction, SharedPalette } from "./reduction.js";
import { worstColours } from "./worst-colours.js";

/** A palette, with the sample and the fills that it was fitted to. */
export interface FittedPalette extends SharedPalette {
  /** How many entries, at the start, are there for one source's sake. */
  pinned: number;
  /** Each pixel is followed by its weight. */
  sample(): Int32Array;
  fills: Int32Array;
}

/** libimagequant only gives k-means its start, so it gets few pixels. More costs time. */
const SEED_PIXELS = 1024;
/** k-means sees this many pixels for each step of effort. More costs time, and fits rare colours better. */
const SAMPLE_PIXELS = 32_000;
/** After this many rounds of repairs, a palette that still falls short is given up. More costs time. */
const MAX_REPAIRS = 24;
/** A source with more pixels is remapped once, after the repairs, and not at each. */
const LARGE_PIXELS = 1 << 14;
/** Small sources are remapped this many pixels at a time, since setting the palette up takes longer than one does. */
const BATCH_PIXELS = 1 << 14;
/** An error of the palette's own mean size has to save this many bits in lossy matching. It trades bytes for looks. */
const BITS_PER_MEAN_ERROR = 4;

export interface FitSettings {
  effort: number;
  /** Default 256. */
  entries?: number;
  /** The sources to take pixels from. Default: all of them. */
  sampled?: Bitmap[];
  memo?: Memo;
}

/** One palette for all the sources, from a sample of their pixels and from every fill. */
export async function fitPalette(
  sources: Bitmap[],
  limits: ErrorLimits,
  settings: FitSettings,
): Promise<FittedPalette> {
  const { effort, entries = 256, sampled = sources, memo } = settings;
  const sample = once(() => sampleOf(sampled, SAMPLE_PIXELS * Math.max(1, effort)));
  const fills = Int32Array.from(new Set(sources.flatMap((source) => [...fillsOf(source)])));
  const inputs = memo && [
    limits.maxShift,
    effort,
    entries,
    fills.join(),
    sampled.map((one) => [one.width, pixelHash(one)]),
  ];
  const key = `palette ${contentHash(String(inputs))}`;

  const kept = await memoisedLater(memo, key, async () => {
    const seed = { colours: await seedPalette(sample(), entries), error: 0, pinned: 1, sample, fills };
    const { colours, pinned, error } = refine(seed, 4 + 2 * effort, [], limits.maxShift);
    return { colours: [...colours], pinned, error };
  });
  return { ...kept, colours: Int32Array.from(kept.colours), sample, fills };
}

/** Whether so many fills needed an entry of their own that some went without. */
export function isOverfull({ pinned, colours }: FittedPalette): boolean {
  // With more than half the entries given to single colours, too few would be left for all the rest.
  return pinned >= colours.length / 2;
}

/** Gives each pixel its nearest colour. The images may or may not meet the limits. */
export function remapAll(sources: Bitmap[], palette: SharedPalette, limits: ErrorLimits, memo?: Memo): Reduction {
  const { colours, error } = palette;
  const remap = (pixels: Uint8Array): Uint8Array => kernels.remap(pixels, colours, maxEdgeError(limits));
  const paletteKey = memo && valueHash([colours, limits]);
  const keyOf = (source: Bitmap): string => `${paletteKey} ${source.width} ${pixelHash(source)}`;

  const images = new Map<Bitmap, ReducedImage>();
  const unknown = sources.filter((source) => memo?.get(keyOf(source)) === undefined);
  for (const batch of batchesOf(unknown, areaOf, BATCH_PIXELS)) {
    const remapped = remap(Buffer.concat(batch.map(({ data }) => data)));
    let start = 0;
    for (const source of batch) {
      const data = remapped.subarray(start, start + source.data.length);
      const bitmap = { width: source.width, height: source.height, data };
      images.set(source, { bitmap, metrics: measureErrors(source, bitmap, limits) });
      start += data.length;
    }
  }
  if (!memo) return { images, shared: { colours, error } };

  // Only the metrics are kept, since remapping again is quicker than storing pixels. JSON has no Infinity.
  const withKeys = sources.map((source): [Bitmap, ReducedImage] => {
    const fresh = images.get(source);
    const kept = memoised(memo, keyOf(source), () => (fresh as ReducedImage).metrics);
    const bitmap = lazyBitmap(source, keyOf(source), () => fresh?.bitmap.data ?? remap(source.data));
    return [source, { bitmap, metrics: { ...kept, quality: kept.quality ?? Infinity } }];
  });
  return { images: new Map(withKeys), shared: { colours, error } };
}

/**
 * Gives the sources that fall short entries for their worst colours, for as long as entries can be spared. Of the other
 * sources, only the `stable` ones take up those entries too, so that a colour is the same in them all.
 */
export function repair(
  remapped: Reduction,
  fitted: FittedPalette,
  limits: ErrorLimits,
  stable: Bitmap[] = [],
  memo?: Memo,
): Reduction {
  let palette = fitted;
  const images = new Map(remapped.images);
  const remapAgain = (some: Bitmap[]): void =>
    remapAll(some, palette, limits, memo).images.forEach((image, source) => images.set(source, image));
  /** Sources that wait to be remapped until the others are mended. */
  const deferred = new Set<Bitmap>();

  for (let repairs = 0; repairs < MAX_REPAIRS && !isOverfull(palette); repairs++) {
    const offenders = new Map([...images].filter(([, { metrics }]) => !meetsLimits(metrics, limits)));
    if (offenders.size === 0) {
      if (deferred.size === 0) break;
      remapAgain([...deferred]);
      deferred.clear();
      continue;
    }
    const before = palette.colours;
    const worst = [...offenders].flatMap(([source, image]) => worstColours(source, image));
    palette = refine(palette, 0, worst, limits.maxShift);

    // A source that used an entry which has been given away needs remapping too.
    const lost = before.filter((colour) => !palette.colours.includes(colour));
    for (const source of stable) deferred.add(source);
    const affected = [...offenders.keys()];
    for (const [source, { bitmap }] of images) {
      if (offenders.has(source) || deferred.has(source)) continue;
      const pixels = pixelsOf(bitmap);
      if (!lost.some((colour) => pixels.includes(colour))) continue;
      if (pixels.length > LARGE_PIXELS) deferred.add(source);
      else affected.push(source);
    }
    remapAgain(affected);
  }
  remapAgain([...deferred]);
  return { images, shared: { colours: palette.colours, error: palette.error } };
}

/** Lossy matching for a canvas whose tiles have these `images`, in a shared palette. */
export function matchIndexes(
  canvas: Canvas,
  images: ReducedImage[],
  { error }: SharedPalette,
  effort: number,
  limits: ErrorLimits,
): ReducedImage[] {
  const bitsPerError = BITS_PER_MEAN_ERROR / Math.max(0.01, error);
  return matchLossily(canvas, images, { bitsPerError, bytesPerPixel: 1, sheetWidth: canvas.width, effort }, limits);
}

function refine(fit: FittedPalette, rounds: number, worst: number[], maxShift: number): FittedPalette {
  const { colours, pinned, fills } = fit;
  const sample = fit.sample();
  const result = kernels.refinePalette(colours, pinned, sample, rounds, Int32Array.from(worst), fills, maxShift);
  // After the colours come the count of pinned entries, and the sample's summed error as a float.
  const totalError = new Float32Array(result.buffer, result.byteOffset)[colours.length + 1];
  const error = totalError / Math.max(1, sample.length / 2);
  return { ...fit, colours: result.subarray(0, colours.length), pinned: result[colours.length], error };
}

/** A source's share goes by its side and not its area, so that a small icon is not drowned out by a large picture. */
function sampleOf(sources: Bitmap[], size: number): Int32Array {
  const perSide = Math.min(size, sumOf(sources, areaOf)) / sumOf(sources, (source) => Math.sqrt(areaOf(source)));
  const sample = new Int32Array(2 * (size + sources.length));
  let length = 0;
  sources.forEach((source, phase) => {
    const share = perSide * Math.sqrt(areaOf(source));
    const count = Math.min(Math.ceil(share), areaOf(source));
    const own = kernels.sampleOf(source.data, source.width, count, phase, share / count);
    sample.set(own, length);
    length += own.length;
  });
  return sample.subarray(0, length);
}

/** The entries that imagequant leaves stay transparent until a source claims them. */
async function seedPalette(sample: Int32Array, entries: number): Promise<Int32Array> {
  const seed = new Int32Array(entries);
  const length = Math.min(sample.length / 2, SEED_PIXELS);
  if (length === 0) return seed;
  const strip = new Int32Array(length).map((_, at) => sample[2 * Math.floor((at * sample.length) / 2 / length)]);
  const quantiser = new (await loadImagequant()).ImageQuantizer();
  try {
    quantiser.setMaxColors(entries - 1);
    quantiser.setSpeed(10);
    const result = quantiser.quantizeImage(new Uint8ClampedArray(strip.buffer), length, 1);
    const palette = result.getPalette() as number[][];
    result.free();
    palette.forEach(([red, green, blue, alpha], at) => {
      // An opaque pixel can only use an entry that is quite opaque.
      if (alpha > 0) seed[at + 1] = red | (green << 8) | (blue << 16) | ((alpha > 240 ? 255 : alpha) << 24);
    });
    return seed;
  } finally {
    quantiser.free();
  }
}
