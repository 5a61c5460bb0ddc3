import type { Memo } from "../../model.js";
import { valueHash } from "../../support/hash.js";
import { sumOf } from "../../support/order.js";
import { asBuffer } from "../../support/text.js";
import { shareWork, type Task } from "../../support/threads.js";
import { areaOf, pixelHash } from "../../pixels/bitmap.js";
import { bandsOf, type Canvas, type Scanlines, scanlinesOf } from "../../pixels/canvas.js";
import { kernels } from "../../pixels/kernels.js";

interface Search {
  /** How many earlier places to try for each match. */
  tries: number;
  passes: number;
  /** It ends the stream. */
  isLast: boolean;
}

/** Bands are compressed apart. Their size is fixed, so that the bytes do not depend on the number of threads. */
const BAND_PIXELS = 1 << 20;
const ADLER_BASE = 65_521;
const ZLIB_HEADER = Uint8Array.of(0x78, 0xda);

export const DEFLATE_TASK: Task<[Scanlines, Search], Uint8Array> = {
  name: "deflate",
  run: ([band, search]) => deflateBand(band, search),
};

/** Deflate blocks for some rows, and after those the two sums of their Adler-32. */
export function deflateBand({ rows, height, colours }: Scanlines, { tries, passes, isLast }: Search): Uint8Array {
  const stride = rows.length / height;
  const bytesPerPixel = colours ? 1 : 4;
  return kernels.deflateBand(rows, stride, bytesPerPixel, tries, passes, Number(isLast));
}

/**
 * The zlib stream of a canvas with few colours, as indexes when there is a palette. Such rows are smallest with no
 * filter, so there is nothing for oxipng to search, and this matches its bytes in a tenth of the time.
 */
export async function deflateCanvas(
  canvas: Canvas,
  colours: Int32Array | undefined,
  effort: number,
  memo?: Memo,
): Promise<Buffer> {
  const bands = bandsOf(canvas, BAND_PIXELS);
  const stride = canvas.width * (colours ? 1 : 4) + 1;

  // An edit leaves most bands of a large sheet as they were.
  const keys =
    memo && bands.length > 1 ? bands.map((band) => keyOf(band, [colours, effort, band === bands.at(-1)])) : [];
  const kept = keys.map((key) => memo?.get(key) as string | undefined);
  const missing = bands.filter((_band, at) => kept[at] === undefined);
  const isHeavy = sumOf(missing, areaOf) > 2 * BAND_PIXELS;
  const made = await shareWork(DEFLATE_TASK, missing, isHeavy, (band): [Scanlines, Search] => {
    const search = { tries: 6 << effort, passes: Math.max(1, effort - 1), isLast: band === bands.at(-1) };
    return [scanlinesOf(band, colours), search];
  });
  const parts = bands.map((band, at) => (kept[at] ? Buffer.from(kept[at], "base64") : made[missing.indexOf(band)]));
  keys.forEach((key, at) => memo?.set(key, kept[at] ?? asBuffer(parts[at]).toString("base64")));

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

function keyOf({ width, height, tiles, extrude }: Canvas, settings: unknown): string {
  const drawn = tiles.map(({ bitmap, x, y, repeat }) => `${x} ${y} ${repeat} ${bitmap.width} ${pixelHash(bitmap)}`);
  return valueHash(["band", settings, width, height, extrude, drawn]);
}
