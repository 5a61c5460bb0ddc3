import { hasReducedColours } from "../../colours/reduce.js";
import { LOSSLESS, type Shortlist } from "../../colours/reduction.js";
import { type Encoders, type SheetFile, smallestSheet } from "../../colours/smallest-sheet.js";
import type { SheetOptions } from "../../config/options.js";
import { alternatesOf } from "../../config/sheet-options.js";
import type { RasterSheetFormat } from "../../formats/sheet/sheet-format.js";
import { RASTER_FORMATS, type RasterFormat } from "../../formats/sheet/table.js";
import type { EncodedSheet, Memo } from "../../model.js";
import { type Canvas, coloursOf } from "../../pixels/canvas.js";
import { minBy } from "../../support/order.js";
import { atLowestQuality, WORTH_OFFERING } from "./auto-alternates.js";
import { backgroundOf, encodeLossily, withBleed } from "./lossy-codecs.js";

/** One page at one density, to be encoded. */
export interface SheetJob {
  canvas: Canvas;
  options: SheetOptions;
  shortlist: Shortlist;
  /** True when this is the only sheet being built. */
  alone: boolean;
  memo?: Memo;
  /** Called as each format is done. */
  onEncoded?(): void;
}

/** The target's own format, and its alternates from the smallest up. */
export async function encodeFormats(job: SheetJob, density: number): Promise<EncodedSheet[]> {
  const { options } = job;
  const sheetIn = async (format: RasterFormat): Promise<EncodedSheet> => {
    const file = await encodeAs(format, job);
    job.onEncoded?.();
    return { ...file, format, density };
  };
  const listed = options.alternates === "auto" ? [] : options.alternates;
  const [main, ...alternates] = await Promise.all([options.format as RasterFormat, ...listed].map(sheetIn));
  if (options.alternates === "auto") alternates.push(...(await alternatesThatPay(job, main)));
  return [main, ...alternates.toSorted((a, b) => a.data.length - b.data.length)];
}

async function encodeAs(format: RasterFormat, job: SheetJob): Promise<SheetFile> {
  return (await encodeLossily(job.canvas, RASTER_FORMATS[format], job.options)) ?? withoutCodecLoss(format, job);
}

function withoutCodecLoss(format: RasterFormat, job: SheetJob): Promise<SheetFile> {
  const shortlist = hasReducedColours(format, job.options) ? job.shortlist : LOSSLESS;
  return smallestSheet(job.canvas, shortlist, job.options, encodersOf(RASTER_FORMATS[format], job));
}

/** Each format in the smaller of its two modes. One that is larger than an older format would serve nobody. */
async function alternatesThatPay(job: SheetJob, main: EncodedSheet): Promise<EncodedSheet[]> {
  const { canvas, options } = job;
  const offered: EncodedSheet[] = [];
  let maxBytes = WORTH_OFFERING * main.data.length;
  for (const format of alternatesOf(options)) {
    const { lossy, reduced } = RASTER_FORMATS[format];
    const files = await Promise.all([
      lossy && atLowestQuality(canvas, lossy, options, maxBytes),
      reduced && withoutCodecLoss(format, { ...job, options: { ...options, quality: undefined } }),
    ]);
    job.onEncoded?.();
    const small = files.flatMap((file) => (file && file.data.length <= maxBytes ? file : []));
    if (small.length === 0) continue;
    const smallest = minBy(small, ({ data }) => data.length);
    offered.push({ ...smallest, format, density: main.density });
    maxBytes = smallest.data.length - 1;
  }
  return offered;
}

function encodersOf(format: RasterSheetFormat, { options, alone, memo }: SheetJob): Encoders {
  // A format with no exact mode has been encoded lossily by now, and only one that can be reduced has candidates.
  const { encodeExact, reduced } = format as Required<RasterSheetFormat>;
  const keepsClearColours = Boolean(options.kind.bleedOf?.(options));
  const settings = { effort: options.optimise, alone, background: backgroundOf(options), keepsClearColours };
  return {
    exact(canvas) {
      const palette = options.kind.skipsFilterSearch && coloursOf(canvas);
      return palette ? reduced.encode(canvas, palette, settings) : encodeExact(withBleed(canvas, options), settings);
    },
    reduced(canvas, palette) {
      if (!keepsClearColours) return reduced.encode(canvas, palette, { ...settings, memo });
      // The clear pixels bring colours of their own.
      const coloured = withBleed(canvas, options);
      return reduced.encode(coloured, coloursOf(coloured), settings);
    },
  };
}
