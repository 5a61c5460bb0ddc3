import type { Bitmap } from "../bitmap.js";
import { loadImagequant } from "../codecs.js";
import { toPixel, toPoints } from "../quality.js";
import { Refinement } from "./refine.js";
import { type Sample, samplePixels } from "./sample.js";

const SEED_PIXELS = 4096;
const SAMPLE_PIXELS = 8192;
const FEWEST_PER_SOURCE = 16;
const ROUNDS = 4;

/**
 * A palette of RGBA words, with transparency first, that tends the sources it serves worst. It looks at samples
 * only: an even one, and then in each further pass a fresh one that is denser where the error was.
 */
export async function fitPalette(bitmaps: Bitmap[], passes: number): Promise<Int32Array> {
  const weights = new Float64Array(bitmaps.length).fill(1);
  const each = Math.max(FEWEST_PER_SOURCE, SAMPLE_PIXELS / bitmaps.length);
  const sampleFor = (pass: number): Sample => {
    const counts = Array.from(weights, (weight) =>
      Math.ceil(each * (1 + pass / 2) * Math.min(16, Math.max(0.5, weight))),
    );
    return samplePixels(bitmaps, counts, pass);
  };
  const first = sampleFor(0);
  const centres = toPoints(await seedPalette(first.pixels));
  for (let pass = 0; pass < passes; pass++)
    new Refinement(centres, weights, pass === 0 ? first : sampleFor(pass)).run(pass === 0 ? ROUNDS : ROUNDS - 1);

  const colours = new Set<number>();
  for (let at = 0; at < centres.length; at += 4) colours.add(toPixel(centres.subarray(at, at + 4)));
  // Translucent colours first, so that a PNG need not list the alpha of the rest.
  return Int32Array.from([...colours].toSorted((a, b) => Number(a >>> 24 === 255) - Number(b >>> 24 === 255)));
}

/** Always 256 entries. Those that imagequant leaves stay transparent until a source claims them. */
async function seedPalette(pixels: Int32Array): Promise<Int32Array> {
  const seed = new Int32Array(256);
  const length = Math.min(pixels.length, SEED_PIXELS);
  if (length === 0) return seed;
  const strip = new Int32Array(length).map((_, at) => pixels[Math.floor((at * pixels.length) / length)]);
  const quantiser = new (await loadImagequant()).ImageQuantizer();
  try {
    quantiser.setMaxColors(255);
    quantiser.setSpeed(10);
    const result = quantiser.quantizeImage(new Uint8ClampedArray(strip.buffer), length, 1);
    const palette = result.getPalette() as number[][];
    result.free();
    palette.forEach(
      ([red, green, blue, alpha], at) => (seed[at + 1] = red | (green << 8) | (blue << 16) | (alpha << 24)),
    );
    return seed;
  } finally {
    quantiser.free();
  }
}
