import type { Box } from "../layout/boxes.js";
import type { Placement } from "../model.js";
import type { Bitmap } from "./bitmap.js";

/** A decoded source. Its size is in CSS pixels, and it has a bitmap for each density of its sprite. */
export interface Picture extends Box, Pick<Placement, "animation" | "step" | "stretching"> {
  name: string;
  bitmaps: Bitmap[];
  /** How much `size` has scaled it. */
  scale?: number;
  /** Its pixels are data, and must not change. */
  isExact?: boolean;
  /** The animations that show it, in each of which its colours must agree with the other frames'. */
  stableIn?: string[];
}

/** Layouts and colour groups are chosen at the highest density, where most of the bytes are. */
export function sharpest({ bitmaps }: Picture): Bitmap {
  return bitmaps[bitmaps.length - 1];
}
