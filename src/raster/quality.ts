import type { Size } from "../model.js";
import { type Bitmap, pixelsOf } from "./bitmap.js";

/**
 * Quality is PSNR over black and over white. With premultiplied colour P and alpha A, a pixel's squared error
 * over both backgrounds is Σ ΔP² + (ΔP − ΔA)², which is Σ 2(ΔP − ΔA/2)² + 1.5 ΔA². So it is a plain squared
 * distance between points (√2 (P − A/2), √1.5 A), and a palette fitted to those points is fitted to the measure.
 */
const COLOUR_SCALE = Math.SQRT2;
const ALPHA_SCALE = Math.sqrt(1.5);
/** Three channels over two backgrounds. */
const SAMPLES_PER_PIXEL = 6;

/** Writes the four coordinates of an RGBA word. */
export function toPoint(pixel: number, points: Float64Array, at: number): void {
  const alpha = pixel >>> 24;
  const scale = (alpha * COLOUR_SCALE) / 255;
  points[at] = ((pixel & 255) - 127.5) * scale;
  points[at + 1] = (((pixel >> 8) & 255) - 127.5) * scale;
  points[at + 2] = (((pixel >> 16) & 255) - 127.5) * scale;
  points[at + 3] = alpha * ALPHA_SCALE;
}

export function toPoints(pixels: Int32Array): Float64Array {
  const points = new Float64Array(pixels.length * 4);
  for (let at = 0; at < pixels.length; at++) toPoint(pixels[at], points, at * 4);
  return points;
}

/** The RGBA word nearest to a point. Nearly opaque becomes opaque, so that no page shows through a solid icon. */
export function toPixel(point: ArrayLike<number>): number {
  const rounded = Math.round(point[3] / ALPHA_SCALE);
  const alpha = rounded >= 250 ? 255 : rounded;
  if (alpha <= 0) return 0;
  const sample = (channel: number): number =>
    Math.min(255, Math.max(0, Math.round((point[channel] * 255) / (alpha * COLOUR_SCALE) + 127.5)));
  return sample(0) | (sample(1) << 8) | (sample(2) << 16) | (alpha << 24);
}

export function distance(a: Float64Array, atA: number, b: Float64Array, atB: number): number {
  const red = a[atA] - b[atB];
  const green = a[atA + 1] - b[atB + 1];
  const blue = a[atA + 2] - b[atB + 2];
  const alpha = a[atA + 3] - b[atB + 3];
  return red * red + green * green + blue * blue + alpha * alpha;
}

/** PSNR in dB of a source whose pixels' distances sum to `error`. Infinity when it is exact. */
export function qualityOf(error: number, { width, height }: Size): number {
  return 10 * Math.log10((255 * 255 * SAMPLES_PER_PIXEL * width * height) / error);
}

/** The quality of `source` as it appears in `sheet`, with its corner at x, y. */
export function measureQuality(source: Bitmap, sheet: Bitmap, x: number, y: number): number {
  const [expected, actual] = [pixelsOf(source), pixelsOf(sheet)];
  const pair = new Float64Array(8);
  let error = 0;
  for (let row = 0; row < source.height; row++) {
    for (let column = 0; column < source.width; column++) {
      toPoint(expected[row * source.width + column], pair, 0);
      toPoint(actual[(y + row) * sheet.width + x + column], pair, 4);
      error += distance(pair, 0, pair, 4);
    }
  }
  return qualityOf(error, source);
}
