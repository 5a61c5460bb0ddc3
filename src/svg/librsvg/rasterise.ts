import type { Size, Stretching } from "../../model.js";
import { listSome } from "../../support/words.js";
import { takeMarkers } from "../markers.js";
import { readSvg, standalone } from "../read.js";
import { withDefaults } from "../variables.js";
import { adapt } from "./adapt.js";
import { convertEmbeddedImages } from "./draw.js";
import { drawRoot } from "./together.js";

/** Its size is in CSS pixels, and may be a fraction. */
export interface Rasterisable extends Size {
  warnings: string[];
  stretchingAt?(size: Size): Stretching;
  /** Exactly this many RGBA pixels, of which `density` make one CSS pixel. */
  draw(pixels: Size, density: number): Promise<Buffer>;
}

export function forRasterising(data: Uint8Array, path: string, hasMarkers: boolean): Rasterisable {
  const svg = readSvg(data, path, { use: "still" });
  const stretchingAt = hasMarkers ? takeMarkers(svg, path) : undefined;
  const plain = withDefaults(svg.root);
  const atOne = adapt(plain, svg.viewBox);
  const lost = `${path}: a raster sheet cannot show its ${listSome(atOne.unseen)} as a browser does. Simplify it in an editor, or use an SVG target.`;
  return {
    width: svg.width,
    height: svg.height,
    stretchingAt,
    warnings: atOne.unseen.length > 0 ? [...svg.warnings, lost] : svg.warnings,
    async draw(pixels, density) {
      const { root } = density === 1 ? atOne : adapt(plain, svg.viewBox, density);
      await convertEmbeddedImages(root);
      return drawRoot(standalone({ ...svg, root }, pixels), pixels);
    },
  };
}
