import { groupBy, minBy } from "../support/order.js";
import { areaOf, type Bitmap } from "../pixels/bitmap.js";
import { kernels } from "../pixels/kernels.js";

/** Pixels of each source, and rounds of k-means. More of either costs time, and groups a little better. */
const SAMPLED = 128;
const ROUNDS = 8;
/** Four levels each of red, green and blue. */
const BINS = 64;

/** Splits items into at most `count` groups of like colours: k-means on colour histograms, from far-apart seeds. */
export function clusterByColour<T>(items: T[], bitmapOf: (item: T) => Bitmap, count: number): T[][] {
  if (count === 1) return [items];
  const histograms = items.map(bitmapOf).map(histogramOf);
  const nearest = (histogram: Float64Array, centres: Float64Array[]): Float64Array =>
    minBy(centres, (centre) => difference(histogram, centre));

  let centres = [meanOf(histograms)];
  while (centres.length < count) {
    // The seed is a typical member of the worst-served part, not the one outlier that is farthest of all.
    const byDistance = histograms
      .map((histogram) => ({ histogram, away: difference(histogram, nearest(histogram, centres)) }))
      .toSorted((a, b) => b.away - a.away);
    centres.push(byDistance[Math.floor(items.length / (8 * count))].histogram);
  }
  for (let round = 0; round < ROUNDS; round++) {
    const present = centres;
    centres = [...groupBy(histograms, (histogram) => nearest(histogram, present)).values()].map(meanOf);
  }
  const groups = groupBy(items.keys(), (at) => nearest(histograms[at], centres));
  return [...groups.values()].map((members) => members.map((at) => items[at]));
}

/** Square roots of the shares, so that a small patch of a rare colour still counts. */
function histogramOf(bitmap: Bitmap, phase: number): Float64Array {
  const taken = Math.min(SAMPLED, areaOf(bitmap));
  const pairs = kernels.sampleOf(bitmap.data, bitmap.width, taken, phase, 1);
  const histogram = new Float64Array(BINS);
  for (let at = 0; at < pairs.length; at += 2) {
    const pixel = pairs[at];
    histogram[((pixel >> 6) & 3) | ((pixel >> 12) & 12) | ((pixel >> 18) & 48)] += (pixel >>> 24) / 255 / taken;
  }
  return histogram.map(Math.sqrt);
}

function difference(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let bin = 0; bin < BINS; bin++) sum += (a[bin] - b[bin]) ** 2;
  return sum;
}

function meanOf(histograms: Float64Array[]): Float64Array {
  const mean = new Float64Array(BINS);
  for (const histogram of histograms)
    for (let bin = 0; bin < BINS; bin++) mean[bin] += histogram[bin] / histograms.length;
  return mean;
}
