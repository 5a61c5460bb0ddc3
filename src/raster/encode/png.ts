import { DEFAULT_EFFORT } from "../../model.js";
import { hasGaps, scanlinesOf } from "../canvas.js";
import { economise } from "../palette/economise.js";
import { palettiseExactly, remappedIn } from "../palette/palettise.js";
import { estimatePng } from "../png/estimate.js";
import { oxipng } from "../png/oxipng.js";
import { type Scanlines, writePng } from "../png/write.js";
import { qualityOf } from "../quality.js";
import { type Encoded, type SheetJob, smallest, worstOf } from "./job.js";

/** Below this many pixels, finishing both candidates costs less than doubting the estimate. */
const TINY_PIXELS = 8192;
/** The lossless candidate is finished only if its estimate is within this factor of the 8-bit one's. */
const MAY_WIN = 1.3;
/** The estimate looks at this many pixels from the top of the sheet. */
const PREVIEW_PIXELS = 1 << 16;
const HUGE_BYTES = 4e6;

/** The 8-bit sheet when it is allowed and smaller, else the lossless one. */
export async function encodePng(job: SheetJob): Promise<Encoded> {
  const { canvas, options } = job;
  const palette =
    palettiseExactly(
      canvas.spots.map(({ bitmap }) => bitmap),
      hasGaps(canvas),
    ) ?? job.palette;
  const lossless = async (): Promise<Encoded> => ({
    data: await finish(scanlinesOf(canvas), job),
    encoding: "lossless",
  });
  if (!palette) return lossless();

  const scanlines = scanlinesOf(canvas, palette);
  const depth = palette.exact ? 0 : searchDepth(options.optimise, scanlines.rows.length);
  const errors =
    depth > 0
      ? economise(scanlines.rows, canvas, palette, depth)
      : canvas.spots.map(({ bitmap }) => remappedIn(palette, bitmap).error);
  const worst = worstOf(
    canvas,
    canvas.spots.map(({ bitmap }, at) => qualityOf(errors[at], bitmap)),
  );
  const indexed = finish(scanlines, job).then((data): Encoded => ({
    data,
    worst,
    encoding: worst ? "8-bit" : "lossless",
  }));
  return smallest(await Promise.all(losslessMayWin(job, scanlines) ? [lossless(), indexed] : [indexed]));
}

function losslessMayWin({ canvas }: SheetJob, indexed: Scanlines): boolean {
  if (canvas.width * canvas.height < TINY_PIXELS) return true;
  const height = Math.min(canvas.height, Math.ceil(PREVIEW_PIXELS / canvas.width));
  const top = { ...canvas, height, spots: canvas.spots.filter(({ y }) => y < height) };
  const indexedTop = { ...indexed, height, rows: indexed.rows.subarray(0, height * (canvas.width + 1)) };
  return estimatePng(scanlinesOf(top)) < estimatePng(indexedTop) * MAY_WIN;
}

/** How many earlier runs `economise` tries at each pixel. Zero leaves it out. */
function searchDepth(effort: number | false, bytes: number): number {
  if (!effort || (effort <= DEFAULT_EFFORT && bytes > HUGE_BYTES)) return 0;
  return 2 ** effort;
}

/**
 * Up to the default effort, the work is scaled to the sheet, so that a huge one never holds up a build.
 * On indexes, oxipng's level 2 gains under 1% over level 1, and its level 0 gains nothing over zlib, at five times
 * the time. On pixels, level 2 is the first to try rows without a filter, which suits icons.
 */
async function finish(scanlines: Scanlines, { options: { optimise: effort }, alone }: SheetJob): Promise<Uint8Array> {
  const { rows, colours } = scanlines;
  if (effort === false) return writePng(scanlines, 1);
  if (effort <= DEFAULT_EFFORT && colours && rows.length > HUGE_BYTES) return writePng(scanlines, 6);
  const isLarge = colours ? rows.length > TINY_PIXELS : rows.length > 4 * HUGE_BYTES;
  const level = effort <= DEFAULT_EFFORT && isLarge ? Math.min(effort, 1) : effort;
  return oxipng(await writePng(scanlines, 0), level, rows.length, alone);
}
