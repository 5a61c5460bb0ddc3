import { type Bitmap, crop } from "../../pixels/bitmap.js";

/** In CSS pixels: the clear room round a field, and how far it reaches. These are what MapLibre's shader expects. */
export const BUFFER = 3;
const RADIUS = 8;
const CUTOFF = 0.25;
const FAR = 1e20;

/** A black picture whose alpha says how far each pixel is from the outline. It is larger by the buffer on each side. */
export function distanceField(source: Bitmap, density: number): Bitmap {
  const buffer = BUFFER * density;
  const { width, height, data } = crop(source, -buffer, -buffer, {
    width: source.width + 2 * buffer,
    height: source.height + 2 * buffer,
  });
  // For each pixel, the squared distance to the shape, and to what is outside it.
  const outer = new Float64Array(width * height);
  const inner = new Float64Array(width * height);
  for (let at = 0; at < outer.length; at++) {
    const coverage = data[at * 4 + 3] / 255;
    outer[at] = coverage === 0 ? FAR : Math.max(0, 0.5 - coverage) ** 2;
    inner[at] = coverage === 1 ? FAR : Math.max(0, coverage - 0.5) ** 2;
  }
  const transform = lineTransform(Math.max(width, height));
  for (const grid of [outer, inner]) {
    for (let x = 0; x < width; x++) transform(grid, x, width, height);
    for (let y = 0; y < height; y++) transform(grid, y * width, 1, width);
  }
  data.fill(0);
  for (let at = 0; at < outer.length; at++) {
    const distance = Math.sqrt(outer[at]) - Math.sqrt(inner[at]);
    data[at * 4 + 3] = Math.max(0, Math.min(255, 255 * (1 - CUTOFF - distance / (RADIUS * density))));
  }
  return { width, height, data };
}

/** Squared distances along one line, in place: the lower envelope of parabolas (Felzenszwalb and Huttenlocher, 2012). */
function lineTransform(longest: number): (grid: Float64Array, start: number, stride: number, length: number) => void {
  const heights = new Float64Array(longest);
  const starts = new Float64Array(longest + 1);
  const apexes = new Int32Array(longest);
  return (grid, start, stride, length) => {
    let last = -1;
    for (let at = 0; at < length; at++) {
      heights[at] = grid[start + at * stride];
      let crossing = -Infinity;
      for (; last >= 0; last--) {
        const apex = apexes[last];
        crossing = (heights[at] - heights[apex] + at * at - apex * apex) / (2 * (at - apex));
        if (crossing > starts[last]) break;
      }
      apexes[++last] = at;
      starts[last] = crossing;
    }
    for (let at = 0, parabola = 0; at < length; at++) {
      while (parabola < last && starts[parabola + 1] < at) parabola++;
      grid[start + at * stride] = heights[apexes[parabola]] + (at - apexes[parabola]) ** 2;
    }
  };
}
