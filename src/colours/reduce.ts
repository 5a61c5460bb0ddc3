// The stage that reduces colours starts here. docs/colour-reduction.md says how it decides.
import type { SheetOptions } from "../config/options.js";
import { alternatesOf } from "../config/sheet-options.js";
import { RASTER_FORMATS, type RasterFormat } from "../formats/sheet/table.js";
import type { Memo } from "../model.js";
import type { Picture } from "../pixels/picture.js";
import { oneGroup } from "./one-group.js";
import { groupByPalette } from "./palette-pages.js";
import { type ColourGroup, LOSSLESS } from "./reduction.js";

/** Sorts the pictures into groups that share their pages, and finds the ways of reducing each that may be smallest. */
export async function reduceColours(pictures: Picture[], options: SheetOptions, memo?: Memo): Promise<ColourGroup[]> {
  if (hasReducedColours(options.format as RasterFormat, options)) return groupByPalette(pictures, options, memo);
  if (alternatesOf(options).some((format) => hasReducedColours(format, options)))
    return [await oneGroup(pictures, options, memo)];
  return [{ pictures, shortlists: pictures[0].bitmaps.map(() => LOSSLESS) }];
}

/** Whether a sheet in this format has its colours reduced. An opaque target's alternates have to look like it instead. */
export function hasReducedColours(format: RasterFormat, options: SheetOptions): boolean {
  const target = RASTER_FORMATS[options.format as RasterFormat];
  return options.quantise && !target.isOpaque && gainsFromRepeats(format, options);
}

/** Whether a sheet in this format is smaller for having few colours and like neighbours. A lossy codec's is not. */
export function gainsFromRepeats(format: RasterFormat, { quality }: SheetOptions): boolean {
  const { reduced, lossy } = RASTER_FORMATS[format];
  return reduced !== undefined && (!lossy || quality === undefined);
}
