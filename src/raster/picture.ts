import type { Box } from "../layout/boxes.js";
import type { Bitmap } from "./bitmap.js";

/** A decoded source. Its size is in CSS pixels, and it has a bitmap for each density of its sprite. */
export interface Picture extends Box {
  name: string;
  bitmaps: Bitmap[];
}

/** Layouts and colour groups are chosen at the highest density, where most of the bytes are. */
export function sharpest({ bitmaps }: Picture): Bitmap {
  return bitmaps[bitmaps.length - 1];
}
