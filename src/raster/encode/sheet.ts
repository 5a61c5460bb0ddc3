import { hasReducedColours } from "../../colours/reduce.js";
import { LOSSLESS, type Shortlist } from "../../colours/reduction.js";
import { type Encoders, type SheetFile, smallestSheet } from "../../colours/smallest-sheet.js";
import type { SheetOptions } from "../../config/options.js";
import type { RasterSheetFormat } from "../../formats/sheet/sheet-format.js";
import { RASTER_FORMATS, type RasterFormat } from "../../formats/sheet/table.js";
import type { EncodedSheet, Memo } from "../../model.js";
import { type Canvas, coloursOf } from "../../pixels/canvas.js";
import { backgroundOf, encodeLossily } from "./lossy-codecs.js";

/** One page at one density, to be encoded. */
export interface SheetJob {
  canvas: Canvas;
  options: SheetOptions;
  shortlist: Shortlist;
  /** True when this is the only sheet being built. */
  alone: boolean;
  memo?: Memo;
}

/** The target's own format, and its alternates from the smallest up. */
export async function encodeFormats(job: SheetJob, density: number): Promise<EncodedSheet[]> {
  const formats = [job.options.format as RasterFormat, ...job.options.alternates];
  const [main, ...alternates] = await Promise.all(
    formats.map(async (format): Promise<EncodedSheet> => ({ ...(await encodeAs(format, job)), format, density })),
  );
  return [main, ...alternates.toSorted((a, b) => a.data.length - b.data.length)];
}

async function encodeAs(format: RasterFormat, job: SheetJob): Promise<SheetFile> {
  const { canvas, options } = job;
  const lossy = await encodeLossily(canvas, RASTER_FORMATS[format], options);
  if (lossy) return lossy;
  const shortlist = hasReducedColours(format, options) ? job.shortlist : LOSSLESS;
  return smallestSheet(canvas, shortlist, options, encodersOf(RASTER_FORMATS[format], job));
}

function encodersOf(format: RasterSheetFormat, { options, alone, memo }: SheetJob): Encoders {
  // A format with no exact mode has been encoded lossily by now, and only one that can be reduced has candidates.
  const { encodeExact, reduced } = format as Required<RasterSheetFormat>;
  const settings = { effort: options.optimise, alone, background: backgroundOf(options) };
  return {
    exact(canvas) {
      const palette = options.kind.skipsFilterSearch && coloursOf(canvas);
      return palette ? reduced.encode(canvas, palette, settings) : encodeExact(canvas, settings);
    },
    reduced: (canvas, palette) => reduced.encode(canvas, palette, { ...settings, memo }),
  };
}
