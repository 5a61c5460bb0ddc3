import { DEFAULT_EFFORT } from "../../model.js";
import { areaOf } from "../../pixels/bitmap.js";
import { type Canvas, coloursOf, type Scanlines, scanlinesOf } from "../../pixels/canvas.js";
import { minBy } from "../../support/order.js";
import type { EncodeSettings } from "../sheet/sheet-format.js";
import { deflateCanvas } from "./deflate.js";
import { estimatePng } from "./estimate.js";
import { oxipng } from "./oxipng.js";
import { pngAround, writePng } from "./write.js";

/** Below this many pixels, trying everything costs less than doubting an estimate. */
const TINY_PIXELS = 8192;
/** Exact pixels are finished as well as exact indexes if their estimate is within this factor. */
const MAY_WIN = 1.3;
/** The estimate looks at this many pixels from the top of the sheet. */
const PREVIEW_PIXELS = 1 << 16;
/** Rows of this many bytes take oxipng seconds. At the default effort they get less of its care. */
const HUGE_BYTES = 4e6;

/** The canvas as it is, by whichever filters and colour type are smallest. */
export async function exactPng(canvas: Canvas, settings: EncodeSettings): Promise<Uint8Array> {
  const colours = coloursOf(canvas);
  if (settings.keepsClearColours) {
    const ramps = canvas.tiles.map((tile) => ({ ...tile, isRamp: true }));
    return reducedPng({ ...canvas, tiles: ramps }, colours, settings);
  }
  const indexed = colours && scanlinesOf(canvas, colours);
  const forms: Scanlines[] = [];
  if (!indexed || pixelsMayWin(canvas, indexed)) forms.push(scanlinesOf(canvas));
  if (indexed) forms.push(indexed);
  return shortest(await Promise.all(forms.map((form) => finish(form, settings))));
}

/** A canvas whose colours were reduced to suit deflate. oxipng has a say where it is quick, or where effort is asked for. */
export async function reducedPng(
  canvas: Canvas,
  colours: Int32Array | undefined,
  settings: EncodeSettings,
): Promise<Uint8Array> {
  const { effort, memo } = settings;
  if (effort === false) return finish(scanlinesOf(canvas, colours), settings);
  // These are made first: if that fails, no work is under way whose failure nobody would hear.
  const asksOxipng = !settings.keepsClearColours && (effort > DEFAULT_EFFORT || areaOf(canvas) < TINY_PIXELS);
  const scanlines = asksOxipng && scanlinesOf(canvas, colours);
  const files = [
    deflateCanvas(canvas, colours, effort, memo).then((data): Uint8Array => pngAround({ ...canvas, colours }, data)),
    ...(scanlines ? [finish(scanlines, settings)] : []),
  ];
  return shortest(await Promise.all(files));
}

function shortest(files: Uint8Array[]): Uint8Array {
  return minBy(files, ({ length }) => length);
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
async function finish(scanlines: Scanlines, { effort, alone }: EncodeSettings): Promise<Uint8Array> {
  const { rows, colours } = scanlines;
  if (effort === false) return writePng(scanlines, 1);
  if (effort <= DEFAULT_EFFORT && colours && rows.length > HUGE_BYTES) return writePng(scanlines, 6);
  const isLarge = colours ? rows.length > TINY_PIXELS : rows.length > 4 * HUGE_BYTES;
  const level = effort <= DEFAULT_EFFORT && isLarge ? Math.min(effort, 1) : effort;
  return oxipng(await writePng(scanlines, 0), level, rows.length, alone);
}
