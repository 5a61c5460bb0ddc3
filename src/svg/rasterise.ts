import type { Size } from "../model.js";
import { readSvg, standalone } from "./read.js";
import { drawRootEffects } from "./root-effects.js";
import { wholePixels } from "./size.js";
import { serialise } from "./tree.js";
import { withDefaults } from "./variables.js";

export interface Rasterisable extends Size {
  warnings: string[];
  /** Safe, plain UTF-8 markup that is exactly this many pixels large. */
  textAt(size: Size): string;
}

export function forRasterising(data: Uint8Array, path: string): Rasterisable {
  const svg = readSvg(data, path);
  const size = wholePixels(svg);
  drawRootEffects(svg);
  const root = withDefaults(svg.root);
  return { ...size, warnings: svg.warnings, textAt: (pixels) => serialise(standalone({ ...svg, root }, pixels)) };
}
