import { PolymerError } from "../../errors.js";
import type { SheetOptions } from "../../config/options.js";
import type { EncodedSheet } from "../../model.js";
import { type Bitmap, crop, flatten, toBitmap } from "../bitmap.js";
import { bitmapOf, type Canvas, withBitmaps } from "../canvas.js";
import { loadSharp } from "../../support/sharp.js";
import { guaranteeOf, keeps, type Looks, measureLooks, worstOf } from "../looks.js";
import { extendEdges } from "./edges.js";
import { type SharpFormat, writeWithSharp } from "./with-sharp.js";

export type SheetFile = Pick<EncodedSheet, "data" | "encoding" | "worst">;

const DEFAULT_QUALITY = { avif: 70, jpg: 85 };

/** A JPEG has no transparency. Its alternates must look like it, so they get its background too. */
export function forBackground(bitmap: Bitmap, { format, background }: SheetOptions): Bitmap {
  return format === "jpg" ? flatten(bitmap, background) : bitmap;
}

/**
 * A JPEG, or a lossy WebP or AVIF, at the first quality at which every source keeps `minQuality`; and, if `maxShift`
 * is set, the rest of the guarantee too. Undefined if the format is not to be lossy, or cannot keep that.
 */
export async function encodeLossily(
  original: Canvas,
  format: SharpFormat,
  options: SheetOptions,
): Promise<SheetFile | undefined> {
  const first =
    options.quality ??
    (format === "jpg" || (format === "avif" && options.quantise) ? DEFAULT_QUALITY[format] : undefined);
  if (first === undefined) return undefined;
  const canvas = withBitmaps(original, ({ bitmap }) => forBackground(bitmap, options));
  const sheet = forBackground(bitmapOf(original), options);
  extendEdges(sheet, canvas);

  const isStrict = typeof options.maxShift === "number";
  const guarantee = guaranteeOf({ ...options, maxShift: isStrict && options.maxShift });
  const holds = (looks: Looks): boolean => (isStrict ? keeps(looks, guarantee) : looks.quality >= options.minQuality);
  let offenders: { name: string; looks: Looks }[] = [];
  for (const quality of risingFrom(first)) {
    const data = await writeWithSharp(sheet, format, quality, options.optimise || 0);
    const shown = await decode(data, canvas);
    const sources = canvas.tiles.map(({ name, bitmap, x, y }) => {
      return { name, looks: measureLooks(bitmap, crop(shown, x, y, bitmap), guarantee) };
    });
    offenders = sources.filter(({ looks }) => !holds(looks));
    if (offenders.length === 0) return { data, encoding: "lossy", worst: worstOf(sources) };
  }
  if (format === "jpg") throw jpegFallsShort(offenders, options);
  return undefined;
}

function jpegFallsShort(offenders: { name: string; looks: Looks }[], options: SheetOptions): PolymerError {
  const { name, looks } = offenders.toSorted((a, b) => a.looks.quality - b.looks.quality)[0];
  const fault =
    looks.quality < options.minQuality
      ? `minQuality ${options.minQuality} for "${name}": at quality 100 it reaches ${Math.floor(looks.quality * 100) / 100} dB. Lower \`minQuality\``
      : `maxShift ${options.maxShift} for "${name}", even at quality 100. Raise or remove \`maxShift\``;
  return new PolymerError("config", `JPEG cannot keep ${fault}, or use a PNG, WebP or AVIF target.`);
}

/** The quality asked for, then steps that close the gap to 100. */
function risingFrom(quality: number): number[] {
  return [...new Set([1, 0.6, 0.3, 0.12, 0].map((gap) => Math.round(100 - (100 - quality) * gap)))];
}

/** The pixels that a browser gets. */
async function decode(file: Buffer, { width, height }: Canvas): Promise<Bitmap> {
  const sharp = await loadSharp();
  const pixels = await sharp(file, { limitInputPixels: false }).toColourspace("srgb").ensureAlpha().raw().toBuffer();
  return toBitmap(pixels, width, height);
}
