import type { SheetOptions } from "../config/options.js";
import { DEFAULT_EFFORT, type EncodedSheet } from "../model.js";
import { areaOf } from "../pixels/bitmap.js";
import { type Canvas, coloursOf, withBitmaps } from "../pixels/canvas.js";
import { minBy, sumOf } from "../support/order.js";
import { limitsOf } from "./limits.js";
import { worstOf } from "./metrics.js";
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
/** A lossless sheet may turn out this small against its estimate. Less costs time, and more may miss the best. */
const MISJUDGED = 0.55;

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
    const drawn = withBitmaps(canvas, (_tile, at) => images[at].bitmap);
    const palette = coloursOf(drawn);
    const worst = worstOf(canvas.tiles.map(({ name }, at) => ({ name, metrics: images[at].metrics })));
    const data = await encode.reduced(drawn, palette);
    if (!worst) return { data, encoding: "lossless" };
    return { data, worst, encoding: palette ? "8-bit" : "lossy" };
  };
  const files = await Promise.all(candidates.map(finish));

  // A sample can make the lossless sheet seem much larger than it is, so a result that comes near it is not trusted.
  const doubtfulBytes = MISJUDGED * losslessRate * sumOf(canvas.tiles, ({ bitmap }) => areaOf(bitmap));
  if (files.every(({ data, worst }) => worst && data.length > doubtfulBytes)) files.push(await finish(undefined));

  // Between equals, the exact one wins.
  return minBy(files, ({ data, worst }) => data.length + (worst ? 0.5 : 0));
}

/** Each tile's image. Per-source palettes were matched when they were fitted; a shared one is matched here. */
function fitToLayout(canvas: Canvas, reduction: Reduction, options: SheetOptions): ReducedImage[] {
  const images = canvas.tiles.map(({ bitmap }) => reducedIn(reduction, bitmap));
  const effort = options.optimise || 0;
  const maxPixels = effort > DEFAULT_EFFORT ? NEVER_MATCHED_PIXELS : MAX_MATCHED_PIXELS;
  if (!reduction.shared || effort === 0 || areaOf(canvas) > maxPixels) return images;
  return matchIndexes(canvas, images, reduction.shared, effort, limitsOf(options));
}
