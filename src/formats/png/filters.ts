// Rows of few colours are smallest with no filter. An exact ramp takes as little as a third of the bytes with one.
import type { Canvas, Scanlines } from "../../pixels/canvas.js";
import { kernels } from "../../pixels/kernels.js";
import { minBy, sumOf } from "../../support/order.js";

/** From its first row up to the row after its last. */
export type Strip = [start: number, end: number];

/** PNG's filters: none, by the pixel above, and Paeth's. The other two seldom win, and each costs time. */
const FILTERS = [0, 2, 4];
/** Rows share a filter over about this many pixels, since rows with different filters cannot copy from each other. */
const STRIP_PIXELS = 1 << 16;
/** A strip is judged by this share of its rows. More costs time, and picks the best filter more often. */
const SAMPLE_SHARE = 1 / 3;
const MIN_SAMPLE_ROWS = 4;
/** Filters are tried where ramps take up this share of the width. */
const MIN_RAMP_SHARE = 1 / 4;

/** The strips of a canvas that ramps run through. Its top row has none above it, and is in no strip. */
export function rampStrips({ width, height, tiles }: Canvas): Strip[] {
  const ramps = tiles.filter(({ isRamp }) => isRamp);
  const stripRows = Math.max(4 * MIN_SAMPLE_ROWS, Math.ceil(STRIP_PIXELS / width));
  const strips: Strip[] = [];
  for (let start = 1; ramps.length > 0 && start + MIN_SAMPLE_ROWS <= height; start += stripRows) {
    const end = Math.min(height, start + stripRows);
    const rowsIn = (top: number, rows: number): number => Math.max(0, Math.min(end, top + rows) - Math.max(start, top));
    const covered = sumOf(ramps, ({ y, bitmap }) => rowsIn(y, bitmap.height) * bitmap.width);
    if (covered >= MIN_RAMP_SHARE * width * (end - start)) strips.push([start, end]);
  }
  return strips;
}

/** Gives each strip of RGBA rows, in place, the filter that deflates a sample of it best. */
export function filterStrips({ rows, height }: Scanlines, strips: Strip[]): void {
  const stride = rows.length / height;
  const filtered = (start: number, end: number, filter: number): Uint8Array => {
    if (filter === 0) return rows.subarray(start * stride, end * stride);
    return kernels.filterRows(rows.subarray((start - 1) * stride, end * stride), stride, filter).subarray(stride);
  };
  // From the bottom up, so that the row above a strip is still unfiltered.
  for (const [start, end] of strips.toReversed()) {
    const sampleRows = Math.max(MIN_SAMPLE_ROWS, Math.ceil((end - start) * SAMPLE_SHARE));
    const first = (start + end - sampleRows) >> 1;
    const best = minBy(FILTERS, (filter) => {
      const sample = filtered(first, first + sampleRows, filter);
      return kernels.deflateBand(sample, stride, 4, 4, 1, 1).length;
    });
    rows.set(filtered(start, end, best), start * stride);
  }
}
