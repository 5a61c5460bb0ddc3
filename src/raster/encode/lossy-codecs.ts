import { type ErrorLimits, limitsOf, meetsLimits } from "../../colours/limits.js";
import { type ErrorMetrics, measureErrors, worstOf } from "../../colours/metrics.js";
import type { SheetFile } from "../../colours/smallest-sheet.js";
import type { SheetOptions } from "../../config/options.js";
import { PolymerError } from "../../errors.js";
import type { LossyMode, RasterSheetFormat } from "../../formats/sheet/sheet-format.js";
import { RASTER_FORMATS, type RasterFormat } from "../../formats/sheet/table.js";
import { type Bitmap, crop, flatten, toBitmap } from "../../pixels/bitmap.js";
import { bled } from "../../pixels/bleed.js";
import { bitmapOf, type Canvas, withBitmaps } from "../../pixels/canvas.js";
import { minBy } from "../../support/order.js";
import { loadSharp } from "../../support/sharp.js";
import { extendEdges } from "./edges.js";

interface Measured {
  name: string;
  metrics: ErrorMetrics;
}

/** A sheet at one quality, and how each of its sources came out. */
export interface LossyTry {
  file: SheetFile;
  sources: Measured[];
}

/** Each try leaves this share of the gap between the first quality and 100. */
const GAPS_LEFT = [1, 0.6, 0.3, 0.12, 0];

/** The colour behind a target that has no transparency. Its alternates must look like it, so they get that too. */
export function backgroundOf({ format, background }: SheetOptions): number[] | undefined {
  return RASTER_FORMATS[format as RasterFormat].isOpaque ? background : undefined;
}

/** The canvas with its clear pixels coloured, if the sprite asks for that. */
export function withBleed(canvas: Canvas, options: SheetOptions): Canvas {
  return options.kind.bleedOf?.(options) === true ? withBitmaps(canvas, ({ bitmap }) => bled(bitmap)) : canvas;
}

/**
 * The sheet in the format's lossy mode, at the first quality at which every source meets `minQuality` and, if
 * `maxShift` is set, the other limits too. Undefined if the sheet is not to be lossy, or cannot meet them.
 */
export async function encodeLossily(
  canvas: Canvas,
  format: RasterSheetFormat,
  options: SheetOptions,
): Promise<SheetFile | undefined> {
  const { lossy, encodeExact } = format;
  const mayLose = options.quantise || !encodeExact;
  const firstQuality = options.quality ?? (mayLose ? lossy?.defaultQuality : undefined);
  if (!lossy || firstQuality === undefined) return undefined;
  const exact = canvas.tiles.find(({ isExact }) => isExact);
  if (exact && encodeExact) return undefined;
  if (exact) throw cannotStayExact(format, exact.name);

  const isStrict = typeof options.maxShift === "number";
  const limits = limitsOf({ ...options, maxShift: isStrict && options.maxShift });
  const fallsShort = ({ metrics }: Measured): boolean =>
    isStrict ? !meetsLimits(metrics, limits) : metrics.quality < options.minQuality;

  const tryAt = lossyTrier(canvas, lossy, options, limits);
  let offenders: Measured[] = [];
  for (const quality of new Set(GAPS_LEFT.map((gap) => Math.round(100 - (100 - firstQuality) * gap)))) {
    const { file, sources } = await tryAt(quality);
    offenders = sources.filter(fallsShort);
    if (offenders.length === 0) return file;
  }
  if (encodeExact) return undefined;
  throw cannotMeetLimits(format, offenders, options);
}

/** Gives a function that encodes the canvas at a quality, decodes it again, and measures it. */
export function lossyTrier(
  original: Canvas,
  lossy: LossyMode,
  options: SheetOptions,
  limits: ErrorLimits,
): (quality: number) => Promise<LossyTry> {
  const background = backgroundOf(options);
  const canvas = background ? withBitmaps(original, ({ bitmap }) => flatten(bitmap, background)) : original;
  const sheet = bitmapOf(withBleed(original, options), background);
  extendEdges(sheet, canvas);

  return async (quality) => {
    const data = await lossy.encode(sheet, quality, options.optimise || 0);
    const shown = await decode(data, canvas);
    const sources = canvas.tiles.map(({ name, bitmap, x, y }): Measured => {
      return { name, metrics: measureErrors(bitmap, crop(shown, x, y, bitmap), limits) };
    });
    return { file: { data, encoding: "lossy", worst: worstOf(sources) }, sources };
  };
}

function cannotStayExact({ label }: RasterSheetFormat, name: string): PolymerError {
  const remedy = "Remove its `quantise: false`, or use a PNG, WebP or AVIF target.";
  return new PolymerError("config", `${label} is always lossy, and cannot keep "${name}" exact. ${remedy}`);
}

function cannotMeetLimits({ label }: RasterSheetFormat, offenders: Measured[], options: SheetOptions): PolymerError {
  const { name, metrics } = minBy(offenders, (offender) => offender.metrics.quality);
  const reached = Math.floor(metrics.quality * 100) / 100;
  const fault =
    metrics.quality < options.minQuality
      ? `minQuality ${options.minQuality} for "${name}": at quality 100 it reaches ${reached} dB. Lower \`minQuality\``
      : `maxShift ${options.maxShift} for "${name}", even at quality 100. Raise or remove \`maxShift\``;
  return new PolymerError("config", `${label} cannot keep ${fault}, or use a PNG, WebP or AVIF target.`);
}

/** The pixels that a browser gets. */
async function decode(file: Uint8Array, { width, height }: Canvas): Promise<Bitmap> {
  const sharp = await loadSharp();
  const pixels = await sharp(file, { limitInputPixels: false }).toColourspace("srgb").ensureAlpha().raw().toBuffer();
  return toBitmap(pixels, width, height);
}
