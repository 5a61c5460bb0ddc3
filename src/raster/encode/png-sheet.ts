import { DEFAULT_EFFORT, type Memo } from "../../model.js";
import { leastBy } from "../../support/order.js";
import { areaOf, paletteOf } from "../bitmap.js";
import { type Canvas, hasGaps, scanlinesOf } from "../canvas.js";
import { deflateCanvas } from "../png/deflate.js";
import { estimatePng } from "../png/estimate.js";
import { oxipng } from "../png/oxipng.js";
import { pngAround, type Scanlines, writePng } from "../png/write.js";

export interface PngSettings {
  effort: number | false;
  /** True when this is the only sheet being built. */
  alone: boolean;
  memo?: Memo;
}

/** Below this many pixels, trying everything costs less than doubting an estimate. */
const TINY_PIXELS = 8192;
/** Exact pixels are finished as well as exact indexes if their estimate is within this factor. */
const MAY_WIN = 1.3;
/** The estimate looks at this many pixels from the top of the sheet. */
const PREVIEW_PIXELS = 1 << 16;
const HUGE_BYTES = 4e6;

/** The canvas's colours, if they fit a palette. Translucent ones come first, so that the rest need no alpha listed. */
export function coloursOf(canvas: Canvas): Int32Array | undefined {
  const colours = paletteOf(
    canvas.tiles.map(({ bitmap }) => bitmap),
    hasGaps(canvas),
  );
  return colours?.toSorted((a, b) => Number(a >>> 24 === 255) - Number(b >>> 24 === 255));
}

/** The canvas as it is, by whichever filters and colour type are smallest. */
export async function exactPng(canvas: Canvas, settings: PngSettings): Promise<Uint8Array> {
  const colours = coloursOf(canvas);
  const indexed = colours && scanlinesOf(canvas, colours);
  const forms = !indexed
    ? [scanlinesOf(canvas)]
    : pixelsMayWin(canvas, indexed)
      ? [scanlinesOf(canvas), indexed]
      : [indexed];
  return shortest(await Promise.all(forms.map((form) => finish(form, settings))));
}

/** A canvas that was recoloured to suit deflate. oxipng has a say where it is quick, or where effort is asked for. */
export async function recolouredPng(
  canvas: Canvas,
  colours: Int32Array | undefined,
  settings: PngSettings,
): Promise<Uint8Array> {
  const { effort, memo } = settings;
  if (effort === false) return finish(scanlinesOf(canvas, colours), settings);
  // These are made first: if that fails, no work is under way whose failure nobody would hear.
  const scanlines = (effort > DEFAULT_EFFORT || areaOf(canvas) < TINY_PIXELS) && scanlinesOf(canvas, colours);
  const files = [
    deflateCanvas(canvas, colours, effort, memo).then((data): Uint8Array => pngAround({ ...canvas, colours }, data)),
    ...(scanlines ? [finish(scanlines, settings)] : []),
  ];
  return shortest(await Promise.all(files));
}

function shortest(files: Uint8Array[]): Uint8Array {
  return leastBy(files, ({ length }) => length);
}

function pixelsMayWin(canvas: Canvas, indexed: Scanlines): boolean {
  if (areaOf(canvas) < TINY_PIXELS) return true;
  const height = Math.min(canvas.height, Math.ceil(PREVIEW_PIXELS / canvas.width));
  const top = { ...canvas, height, tiles: canvas.tiles.filter(({ y }) => y < height) };
  const indexedTop = { ...indexed, height, rows: indexed.rows.subarray(0, height * (canvas.width + 1)) };
  return estimatePng(scanlinesOf(top)) < (estimatePng(indexedTop) + (indexed.colours?.length ?? 0) * 3) * MAY_WIN;
}

/**
 * Up to the default effort, the work is scaled to the sheet, so that a huge one never holds up a build.
 * On indexes, oxipng's level 2 gains under 1% over level 1, and its level 0 gains nothing over zlib, at five times
 * the time. On pixels, level 2 is the first to try rows without a filter, which suits icons.
 */
async function finish(scanlines: Scanlines, { effort, alone }: PngSettings): Promise<Uint8Array> {
  const { rows, colours } = scanlines;
  if (effort === false) return writePng(scanlines, 1);
  if (effort <= DEFAULT_EFFORT && colours && rows.length > HUGE_BYTES) return writePng(scanlines, 6);
  const isLarge = colours ? rows.length > TINY_PIXELS : rows.length > 4 * HUGE_BYTES;
  const level = effort <= DEFAULT_EFFORT && isLarge ? Math.min(effort, 1) : effort;
  return oxipng(await writePng(scanlines, 0), level, rows.length, alone);
}
