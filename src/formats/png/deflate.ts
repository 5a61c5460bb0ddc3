import type { Memo } from "../../model.js";
import { sumOf } from "../../support/order.js";
import { shareWork, type Task } from "../../support/threads.js";
import { areaOf } from "../../pixels/bitmap.js";
import { bandsOf, type Canvas, type Scanlines, scanlinesOf } from "../../pixels/canvas.js";
import { kernels } from "../../pixels/kernels.js";
import { filterStrips, rampStrips, type Strip } from "./filters.js";
import { KeptBand } from "./kept-bands.js";

interface Search {
  /** How many earlier places to try for each match. */
  tries: number;
  passes: number;
  /** It ends the stream. */
  isLast: boolean;
}

/**
 * Bands are compressed apart, and kept. Each starts with nothing above it to copy from, so it has at least this many
 * rows and pixels. More of either saves a few bytes, and makes an edit redo more.
 */
const BAND_ROWS = 192;
const MIN_BAND_PIXELS = 1 << 17;
const MAX_BAND_PIXELS = 1 << 20;
/** A smaller sheet is one band. */
const MIN_BANDED_PIXELS = 1 << 19;
/** About what one thread deflates while another starts. */
const WORTH_THREADS = 1 << 21;
const ADLER_BASE = 65_521;
const ZLIB_HEADER = Uint8Array.of(0x78, 0xda);

export const DEFLATE_TASK: Task<[Scanlines, Search, Strip[]], Uint8Array> = {
  name: "deflate",
  run([band, search, strips]) {
    filterStrips(band, strips);
    return deflateBand(band, search);
  },
};

/** Deflate blocks for some rows, and after those the two sums of their Adler-32. */
export function deflateBand({ rows, height, colours }: Scanlines, { tries, passes, isLast }: Search): Uint8Array {
  const stride = rows.length / height;
  const bytesPerPixel = colours ? 1 : 4;
  return kernels.deflateBand(rows, stride, bytesPerPixel, tries, passes, Number(isLast));
}

/**
 * The zlib stream of a canvas with few colours, as indexes when there is a palette. Such rows are mostly smallest
 * with no filter, so there is little for oxipng to search, and this matches its bytes in a tenth of the time.
 */
export async function deflateCanvas(
  canvas: Canvas,
  colours: Int32Array | undefined,
  effort: number,
  memo?: Memo,
): Promise<Buffer> {
  const bandPixels = Math.min(MAX_BAND_PIXELS, Math.max(MIN_BAND_PIXELS, BAND_ROWS * canvas.width));
  const bands = areaOf(canvas) < MIN_BANDED_PIXELS ? [canvas] : bandsOf(canvas, bandPixels);
  const stride = canvas.width * (colours ? 1 : 4) + 1;

  const kept = bands.map((band, at) =>
    memo && bands.length > 1 ? new KeptBand(band, colours, [effort, at, bands.length], memo) : undefined,
  );
  const reused = kept.map((band) => band?.blocks);
  const missing = [...bands.keys()].filter((at) => !reused[at]);
  const isHeavy = sumOf(missing, (at) => areaOf(bands[at])) > WORTH_THREADS;
  const made = await shareWork(DEFLATE_TASK, missing, isHeavy, (at): [Scanlines, Search, Strip[]] => {
    const search = { tries: 6 << effort, passes: Math.max(1, effort - 1), isLast: at === bands.length - 1 };
    const strips = colours || effort === 0 ? [] : rampStrips(bands[at]);
    return [kept[at]?.patchedRows() ?? scanlinesOf(bands[at], colours), search, strips];
  });
  const parts = reused.map((blocks, at) => blocks ?? made[missing.indexOf(at)]);
  kept.forEach((band, at) => band?.keep(parts[at]));

  // The stream's checksum follows from those of the bands.
  let low = 1;
  let high = 0;
  parts.forEach((part, at) => {
    const sums = new DataView(part.buffer, part.byteOffset + part.length - 4);
    high = (high + sums.getUint16(2, true) + low * bands[at].height * stride) % ADLER_BASE;
    low = (low + sums.getUint16(0, true)) % ADLER_BASE;
  });
  const blocks = parts.map((part) => part.subarray(0, -4));
  return Buffer.concat([ZLIB_HEADER, ...blocks, Uint8Array.of(high >> 8, high, low >> 8, low)]);
}
