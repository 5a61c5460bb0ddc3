import type { SheetOptions } from "../config/options.js";
import { estimatePng } from "../formats/png/estimate.js";
import { DEFAULT_EFFORT, type EncodedSheet } from "../model.js";
import { areaOf } from "../pixels/bitmap.js";
import { bandsOf, type Canvas, coloursOf, inPngOrder, scanlinesOf } from "../pixels/canvas.js";
import { minBy, spread, sumOf } from "../support/order.js";
import { limitsOf, meetsLimits, relaxedLimitsOf } from "./limits.js";
import { asShown, worstOf } from "./metrics.js";
import { type ReducedImage, reducedIn, type Reduction, type Shortlist } from "./reduction.js";
import { matchIndexes } from "./shared-palette.js";

export type SheetFile = Pick<EncodedSheet, "data" | "encoding" | "worst">;

/** The two ways in which a format writes a canvas. */
export interface Encoders {
  exact(canvas: Canvas): Promise<Uint8Array>;
  reduced(canvas: Canvas, palette: Int32Array | undefined): Promise<Uint8Array>;
}

/** Lossy matching of a shared palette works on the whole sheet, on one thread. Past this it needs more effort. */
const MAX_MATCHED_PIXELS = 4e6;
/** Past this it would take more memory than WebAssembly has. */
const NEVER_MATCHED_PIXELS = 1 << 26;
/** A larger sheet keeps any entries of its palette that it does not use, so that no pixel has to be read to find them. */
const MAX_SCANNED_PIXELS = 1 << 19;
/** A smaller picture has no ramp long enough to gain from a filter. */
const RAMP_PIXELS = 64 * 64;
/** A lossless sheet may turn out this small against its estimate. Less costs time, and more may miss the best. */
const MISJUDGED = 0.55;
/** A lossless sheet of this many pixels takes a second or more, so it is first estimated again, from the real layout. */
const SECOND_OPINION_PIXELS = 1 << 20;
const SAMPLE_BANDS = 24;
const SAMPLE_BAND_PIXELS = 1 << 15;

/**
 * This is where colours, layout and bytes meet. The shortlist was drawn up from estimates, before there was a layout.
 * Each candidate is now fitted to the real layout and encoded, and the real bytes decide.
 */
export async function smallestSheet(
  canvas: Canvas,
  { candidates, losslessRate = Infinity }: Shortlist,
  options: SheetOptions,
  encode: Encoders,
): Promise<SheetFile> {
  const finish = async (reduction: Reduction | undefined): Promise<SheetFile> => {
    if (!reduction) return { data: await encode.exact(canvas), encoding: "lossless" };
    const images = fitToLayout(canvas, reduction, options);
    const tiles = canvas.tiles.map((tile, at) => {
      const { bitmap, metrics } = images[at];
      // Reducing turns a gradient into steps, unless its alpha or all of it stays exact.
      const isRamp = areaOf(bitmap) >= RAMP_PIXELS && (metrics.quality === Infinity || metrics.isGlow);
      return { ...tile, bitmap, isRamp };
    });
    const drawn = { ...canvas, tiles };
    const palette =
      reduction.shared && areaOf(canvas) > MAX_SCANNED_PIXELS ? inPngOrder(reduction.shared.colours) : coloursOf(drawn);
    const worst = worstOf(canvas.tiles.map(({ name }, at) => ({ name, metrics: asShown(images[at].metrics) })));
    const data = await encode.reduced(drawn, palette);
    if (!worst) return { data, encoding: "lossless" };
    return { data, worst, encoding: palette && !options.kind.bleedOf?.(options) ? "8-bit" : "lossy" };
  };
  const files = await Promise.all(candidates.map(finish));

  if (files.every(({ data, worst }) => worst && mayLoseToLossless(data.length, canvas, losslessRate)))
    files.push(await finish(undefined));

  // Between equals, the exact one wins.
  return minBy(files, ({ data, worst }) => data.length + (worst ? 0.5 : 0));
}

/** A sample can make the lossless sheet seem much larger than it is, so a file that comes near it is not trusted. */
function mayLoseToLossless(bytes: number, canvas: Canvas, losslessRate: number): boolean {
  if (bytes <= MISJUDGED * losslessRate * sumOf(canvas.tiles, ({ bitmap }) => areaOf(bitmap))) return false;
  if (areaOf(canvas) < SECOND_OPINION_PIXELS) return true;
  const bands = bandsOf(canvas, SAMPLE_BAND_PIXELS);
  const sample = spread(bands, SAMPLE_BANDS);
  const estimate = (sumOf(sample, (band) => estimatePng(scanlinesOf(band))) * bands.length) / sample.length;
  return bytes > MISJUDGED * estimate;
}

/** Each tile's image. Per-source palettes were matched when they were fitted; a shared one is matched here. */
function fitToLayout(canvas: Canvas, reduction: Reduction, options: SheetOptions): ReducedImage[] {
  const images = canvas.tiles.map(({ bitmap }) => reducedIn(reduction, bitmap));
  const effort = options.optimise || 0;
  const maxPixels = effort > DEFAULT_EFFORT ? NEVER_MATCHED_PIXELS : MAX_MATCHED_PIXELS;
  if (!reduction.shared || effort === 0 || areaOf(canvas) > maxPixels) return images;
  // Matching goes by the relaxed limits, so that a stricter setting only ever takes some of it back.
  const matched = matchIndexes(canvas, images, reduction.shared, effort, relaxedLimitsOf(options));
  const limits = limitsOf(options);
  return matched.map((image, at) => (meetsLimits(image.metrics, limits) ? image : images[at]));
}
