import { shareWork, type Task } from "../../support/threads.js";
import { areaOf } from "../bitmap.js";
import { bandsOf, type Canvas, scanlinesOf } from "../canvas.js";
import { kernels } from "../kernels.js";

interface Band {
  rows: Uint8Array;
  stride: number;
  depth: number;
  effort: number;
  isLast: boolean;
}

/** Bands are compressed apart. Their size is fixed, so that the bytes do not depend on the number of threads. */
const BAND_PIXELS = 1 << 20;
const ADLER_BASE = 65_521;
const ZLIB_HEADER = Uint8Array.of(0x78, 0xda);

export const DEFLATE_TASK: Task<Band, Uint8Array> = {
  name: "deflate",
  run: ({ rows, stride, depth, effort, isLast }) =>
    kernels.deflateBand(rows, stride, depth, 6 << effort, Math.max(1, effort - 1), Number(isLast)),
};

/**
 * The zlib stream of a canvas with few colours, as indexes when there is a palette. Such rows are smallest with no
 * filter, so there is nothing for oxipng to search, and this matches its bytes in a tenth of the time.
 */
export async function deflateCanvas(canvas: Canvas, colours: Int32Array | undefined, effort: number): Promise<Buffer> {
  const bands = bandsOf(canvas, BAND_PIXELS);
  const depth = colours ? 1 : 4;
  const stride = canvas.width * depth + 1;
  const parts = await shareWork(DEFLATE_TASK, bands, areaOf(canvas) > 2 * BAND_PIXELS, (band) => {
    return { rows: scanlinesOf(band, colours).rows, stride, depth, effort, isLast: band === bands.at(-1) };
  });

  let [low, high] = [1, 0];
  parts.forEach((part, at) => {
    const sums = new DataView(part.buffer, part.byteOffset + part.length - 4);
    high = (high + sums.getUint16(2, true) + low * bands[at].height * stride) % ADLER_BASE;
    low = (low + sums.getUint16(0, true)) % ADLER_BASE;
  });
  const blocks = parts.map((part) => part.subarray(0, -4));
  return Buffer.concat([ZLIB_HEADER, ...blocks, Uint8Array.of(high >> 8, high, low >> 8, low)]);
}
