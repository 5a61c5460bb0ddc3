import type { RejectedSaving } from "../model.js";
import type { Bitmap } from "../pixels/bitmap.js";
import type { Picture } from "../pixels/picture.js";
import { EXACT, type ErrorMetrics } from "./metrics.js";
import type { PerSourceSettings } from "./per-source.js";

/** A source in fewer colours, and how far that is from the original. */
export interface ReducedImage {
  bitmap: Bitmap;
  metrics: ErrorMetrics;
  /** Lossy matching must not change it. */
  isFinal?: boolean;
}

/** One way to draw some sources in fewer colours. */
export interface Reduction {
  /** By source. */
  images: Map<Bitmap, ReducedImage>;
  /** The 8-bit palette, where the sources share one. */
  shared?: SharedPalette;
}

export interface SharedPalette {
  /** RGBA words, with transparency first. */
  colours: Int32Array;
  /** The mean squared error of a pixel, in units near those of CIEDE2000. */
  error: number;
}

/** The reductions that may give the smallest sheet. Only encoding them can tell which does. */
export interface Shortlist {
  /** The likeliest comes first. Undefined stands for leaving every colour as it is. */
  candidates: (Reduction | undefined)[];
  /** Roughly the bytes of a lossless sheet, for each pixel of its sources. */
  losslessRate?: number;
  /** Roughly the bytes of a sheet with a shared palette, for each pixel of its sources. */
  sharedRate?: number;
  /** The options that ruled a shared palette out, if any did. */
  rejectedBy?: RejectedSaving["by"];
  /** What per-source palettes were fitted by, or would have been. */
  settings?: PerSourceSettings;
}

/** Sources that share their pages. */
export interface ColourGroup {
  pictures: Picture[];
  /** The pictures in the order that per-source palettes were fitted in, if they were. */
  families?: Picture[][];
  /** One for each density. */
  shortlists: Shortlist[];
}

export const LOSSLESS: Shortlist = { candidates: [undefined] };

export function reducedIn({ images }: Reduction, source: Bitmap): ReducedImage {
  return images.get(source) as ReducedImage;
}

export function unchanged(source: Bitmap): ReducedImage {
  return { bitmap: source, metrics: EXACT };
}
