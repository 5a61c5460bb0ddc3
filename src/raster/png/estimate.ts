import { spread, sumOf } from "../../support/order.js";
import type { Scanlines } from "./write.js";

export const DEFLATE_WINDOW = 32_768;
export const LONGEST_MATCH = 258;

/** What deflate spends on one match, near enough: two codes and the distance's extra bits. */
export function matchBits(distance: number): number {
  return 38 - Math.clz32(distance);
}

/**
 * Roughly the bytes that deflate makes of `data`: greedy matches, and the entropy of what is left. It stands in
 * for zlib, whose output differs between builds of Node, so that every machine picks the same candidate.
 */
export function estimateDeflated(data: Uint8Array): number {
  const lastSeen = new Int32Array(1 << 15).fill(-DEFLATE_WINDOW);
  const counts = new Int32Array(256);
  const bits = scan(data, lastSeen, counts);
  const literals = counts.reduce((sum, count) => sum + count, 0);
  return counts.reduce((sum, count) => (count ? sum + count * Math.log2(literals / count) : sum), bits) / 8;
}

function scan(data: Uint8Array, lastSeen: Int32Array, counts: Int32Array): number {
  let bits = 0;
  let covered = 0;
  let word = data[0] | (data[1] << 8) | (data[2] << 16);
  for (let at = 0; at + 3 < data.length; at++) {
    word |= data[at + 3] << 24;
    const slot = Math.imul(word, 0x9e3779b1) >>> 17;
    const from = lastSeen[slot];
    lastSeen[slot] = at;
    word >>>= 8;
    if (at < covered) continue;
    const most = at - from < DEFLATE_WINDOW ? Math.min(LONGEST_MATCH, data.length - at) : 0;
    let length = 0;
    while (length < most && data[from + length] === data[at + length]) length++;
    if (length < 4) {
      counts[data[at]]++;
    } else {
      bits += matchBits(at - from);
      covered = at + length;
    }
  }
  return bits;
}

const BANDS = 4;
const BAND_BYTES = 16_384;

/** Roughly the bytes of the PNG, from a few bands of its rows, under the better of no filter and a gradient filter. */
export function estimatePng({ rows, height, colours }: Scanlines): number {
  const stride = rows.length / height;
  const bandBytes = Math.max(4, Math.ceil(BAND_BYTES / stride)) * stride;
  const starts = Array.from({ length: Math.ceil(rows.length / bandBytes) }, (_, band) => band * bandBytes);
  const bands = spread(starts, BANDS).map((start) => rows.subarray(start, start + bandBytes));
  const scale = rows.length / sumOf(bands, (band) => band.length);
  const plain = sumOf(bands, estimateDeflated);
  if (colours) return plain * scale + colours.length * 3;
  return (
    Math.min(
      plain,
      sumOf(bands, (band) => estimateDeflated(gradientResiduals(band, stride))),
    ) * scale
  );
}

/** Each byte less the guess left + above − corner. It does about as well as the best of PNG's filters. */
function gradientResiduals(band: Uint8Array, stride: number): Uint8Array {
  const residuals = new Uint8Array(band.length);
  for (let at = 4; at < band.length; at++) {
    residuals[at] = band[at] - band[at - 4] - (at < stride + 4 ? 0 : band[at - stride] - band[at - stride - 4]);
  }
  return residuals;
}
