import { limitsOf, meetsLimits } from "../../colours/limits.js";
import { type ErrorMetrics, measureErrors, worstOf } from "../../colours/metrics.js";
import type { SheetFile } from "../../colours/smallest-sheet.js";
import type { SheetOptions } from "../../config/options.js";
import { PolymerError } from "../../errors.js";
import type { RasterSheetFormat } from "../../formats/sheet/sheet-format.js";
import { RASTER_FORMATS, type RasterFormat } from "../../formats/sheet/table.js";
import { type Bitmap, crop, flatten, toBitmap } from "../../pixels/bitmap.js";
import { bitmapOf, type Canvas, withBitmaps } from "../../pixels/canvas.js";
import { minBy } from "../../support/order.js";
import { loadSharp } from "../../support/sharp.js";
import { extendEdges } from "./edges.js";

interface Measured {
  name: string;
  metrics: ErrorMetrics;
}

/** Each try leaves this share of the gap between the first quality and 100. */
const GAPS_LEFT = [1, 0.6, 0.3, 0.12, 0];

/** The colour behind a target that has no transparency. Its alternates must look like it, so they get that too. */
export function backgroundOf({ format, background }: SheetOptions): number[] | undefined {
  return RASTER_FORMATS[format as RasterFormat].isOpaque ? background : undefined;
}

/**
 * The sheet in the format's lossy mode, at the first quality at which every source meets `minQuality` and, if
 * `maxShift` is set, the other limits too. Undefined if the sheet is not to be lossy, or cannot meet them.
 */
export async function encodeLossily(
  original: Canvas,
  format: RasterSheetFormat,
  options: SheetOptions,
): Promise<SheetFile | undefined> {
  const { lossy, encodeExact } = format;
  const mayLose = options.quantise || !encodeExact;
  const firstQuality = options.quality ?? (mayLose ? lossy?.defaultQuality : undefined);
  if (!lossy || firstQuality === undefined) return undefined;

  const background = backgroundOf(options);
  const canvas = background ? withBitmaps(original, ({ bitmap }) => flatten(bitmap, background)) : original;
  const sheet = bitmapOf(original, background);
  extendEdges(sheet, canvas);

  const isStrict = typeof options.maxShift === "number";
  const limits = limitsOf({ ...options, maxShift: isStrict && options.maxShift });
  const fallsShort = ({ metrics }: Measured): boolean =>
    isStrict ? !meetsLimits(metrics, limits) : metrics.quality < options.minQuality;

  let offenders: Measured[] = [];
  for (const quality of new Set(GAPS_LEFT.map((gap) => Math.round(100 - (100 - firstQuality) * gap)))) {
    const data = await lossy.encode(sheet, quality, options.optimise || 0);
    const shown = await decode(data, canvas);
    const sources = canvas.tiles.map(({ name, bitmap, x, y }): Measured => {
      return { name, metrics: measureErrors(bitmap, crop(shown, x, y, bitmap), limits) };
    });
    offenders = sources.filter(fallsShort);
    if (offenders.length === 0) return { data, encoding: "lossy", worst: worstOf(sources) };
  }
  if (encodeExact) return undefined;
  throw cannotMeetLimits(format, offenders, options);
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
