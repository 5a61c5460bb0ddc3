import { batchesOf, sumOf } from "../../support/order.js";
import { areaOf, type Bitmap, pixelsOf } from "../bitmap.js";
import type { Canvas } from "../canvas.js";
import { loadImagequant } from "../codecs.js";
import { kernels } from "../kernels.js";
import { fillsOf, type Guarantee, keeps, measureLooks } from "../looks.js";
import { type Colouring, frameIn, type Recoloured, type SharedPalette } from "./colouring.js";
import { matchLossily } from "./lossy-matching.js";
import { soreColours } from "./sore-colours.js";

/** A palette, with the sample and the fills that it was fitted to. */
export interface Fit extends SharedPalette {
  /** How many entries, at the start, are there for one source's sake. */
  pinned: number;
  /** Each pixel is followed by its weight. */
  sample: Int32Array;
  fills: Int32Array;
}

const SEED_PIXELS = 1024;
const SAMPLE_PIXELS = 32_000;
const MOST_REPAIRS = 24;
const LARGE_PIXELS = 1 << 14;
const BATCH_PIXELS = 1 << 14;
/** Lossy matching adds errors of about the palette's own size: one of that size has to save this many bits. */
const BITS_PER_MEAN_ERROR = 4;

/** One palette for all the sources, from a sample of their pixels and from every fill. */
export async function fitPalette(
  sources: Bitmap[],
  effort: number,
  { maxShift }: Guarantee,
  entries: number = 256,
): Promise<Fit> {
  const sample = sampleOf(sources, SAMPLE_PIXELS * Math.max(1, effort));
  const fills = Int32Array.from(new Set(sources.flatMap((source) => [...fillsOf(source)])));
  const seed = { colours: await seedPalette(sample, entries), error: 0, pinned: 1, sample, fills };
  return refine(seed, 4 + 2 * effort, [], maxShift);
}

/** Whether so many fills needed an entry of their own that some went without. */
export function isOverfull({ pinned, colours }: Fit): boolean {
  // With more than half the entries given to single colours, too few would be left for all the rest.
  return pinned >= colours.length / 2;
}

/** Each pixel takes its nearest colour. The frames may or may not keep the guarantee. */
export function remapAll(sources: Bitmap[], { colours, error }: SharedPalette, guarantee: Guarantee): Colouring {
  const frames = new Map<Bitmap, Recoloured>();
  // Many at once, since setting the palette up takes longer than a small icon does.
  for (const batch of batchesOf(sources, areaOf, BATCH_PIXELS)) {
    const all = kernels.remap(Buffer.concat(batch.map(({ data }) => data)), colours);
    let end = 0;
    for (const source of batch) {
      const bitmap = {
        width: source.width,
        height: source.height,
        data: all.subarray(end, (end += source.data.length)),
      };
      frames.set(source, { bitmap, looks: measureLooks(source, bitmap, guarantee) });
    }
  }
  return { frames, shared: { colours, error } };
}

/**
 * The same, but sources that fall short get entries for their sorest colours, for as long as entries can be spared.
 * Of the other sources, only the `steady` ones take up those entries too, so that a colour is the same in them all.
 */
export function remapAndRepair(sources: Bitmap[], fit: Fit, guarantee: Guarantee, steady: Bitmap[] = []): Colouring {
  const { frames } = remapAll(sources, fit, guarantee);
  /** Sources that wait to be remapped until the others are mended, so that it is done once and not at each repair. */
  const behind = new Set<Bitmap>();
  const catchUp = (): void => {
    for (const [source, frame] of remapAll([...behind], fit, guarantee).frames) frames.set(source, frame);
    behind.clear();
  };
  for (let repairs = 0; repairs < MOST_REPAIRS && !isOverfull(fit); repairs++) {
    const offenders = new Map([...frames].filter(([, { looks }]) => !keeps(looks, guarantee)));
    if (offenders.size === 0 && behind.size === 0) break;
    if (offenders.size === 0) {
      catchUp();
      continue;
    }
    const sore = [...offenders].flatMap(([source, frame]) => soreColours(source, frame));
    const before = fit.colours;
    fit = refine(fit, 0, sore, guarantee.maxShift);
    const gone = before.filter((colour) => !fit.colours.includes(colour));
    for (const source of steady) behind.add(source);
    const affected = sources.filter((source) => {
      if (offenders.has(source)) return true;
      if (behind.has(source)) return false;
      const pixels = pixelsOf((frames.get(source) as Recoloured).bitmap);
      const isAffected = gone.some((colour) => pixels.includes(colour));
      if (isAffected && pixels.length > LARGE_PIXELS) behind.add(source);
      return isAffected && !behind.has(source);
    });
    for (const [source, frame] of remapAll(affected, fit, guarantee).frames) frames.set(source, frame);
  }
  catchUp();
  return { frames, shared: { colours: fit.colours, error: fit.error } };
}

/** The frames of a canvas in a shared palette, after lossy matching, which has to know where each one lies. */
export function matchIndexes(canvas: Canvas, colouring: Colouring, effort: number, guarantee: Guarantee): Recoloured[] {
  const frames = canvas.tiles.map(({ bitmap }) => frameIn(colouring, bitmap));
  if (effort === 0 || !colouring.shared) return frames;
  const bitsPerError = BITS_PER_MEAN_ERROR / Math.max(0.01, colouring.shared.error);
  return matchLossily(canvas, frames, { bitsPerError, depth: 1, sheetWidth: canvas.width, effort }, guarantee);
}

function refine(fit: Fit, rounds: number, sore: number[], maxShift: number): Fit {
  const { colours, pinned, sample, fills } = fit;
  const result = kernels.refinePalette(colours, pinned, sample, rounds, Int32Array.from(sore), fills, maxShift);
  const error = new Float32Array(result.buffer, result.byteOffset)[colours.length + 1] / Math.max(1, sample.length / 2);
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
