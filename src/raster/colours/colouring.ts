import type { Bitmap } from "../bitmap.js";
import type { Looks } from "../looks.js";

/** A source in fewer colours, and how that looks. */
export interface Recoloured {
  bitmap: Bitmap;
  looks: Looks;
  /** No pixel of it may be changed for the sake of compression. */
  isFinal?: boolean;
}

/** One way to draw some sources with less than all their colours. */
export interface Colouring {
  frames: Map<Bitmap, Recoloured>;
  /** The 8-bit palette, where the sources share one. */
  shared?: SharedPalette;
}

export interface SharedPalette {
  /** RGBA words, with transparency first. */
  colours: Int32Array;
  /** The mean squared error of a pixel, in units near those of CIEDE2000. */
  error: number;
}

export function frameIn({ frames }: Colouring, source: Bitmap): Recoloured {
  return frames.get(source) as Recoloured;
}
