import { spread, sumOf } from "../../support/order.js";
import { kernels } from "../../pixels/kernels.js";
import type { Scanlines } from "../../pixels/canvas.js";

export const DEFLATE_WINDOW = 32_768;

const BANDS = 4;
const BAND_BYTES = 32_768;

/**
 * Roughly the bytes of the PNG, from a few bands of its rows, under the better of no filter and a gradient filter.
 * The estimate is our own, and not zlib's, whose output differs between builds of Node.
 */
export function estimatePng({ rows, height, colours }: Scanlines): number {
  const stride = rows.length / height;
  const bandBytes = Math.max(4, Math.ceil(BAND_BYTES / stride)) * stride;
  const starts = Array.from({ length: Math.ceil(rows.length / bandBytes) }, (_, band) => band * bandBytes);
  const bands = spread(starts, BANDS).map((start) => rows.subarray(start, start + bandBytes));
  const scale = rows.length / sumOf(bands, (band) => band.length);
  const plain = sumOf(bands, (band) => kernels.estimateDeflated(band));
  const filtered = colours ? Infinity : sumOf(bands, (band) => kernels.estimateFiltered(band, stride));
  return Math.min(plain, filtered) * scale;
}
