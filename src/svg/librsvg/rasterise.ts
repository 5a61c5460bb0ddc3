import type { VectorBox } from "../../formats/source/source-format.js";
import type { Size, Stretching } from "../../model.js";
import { listSome } from "../../support/words.js";
import { statedValue } from "../css/declarations.js";
import { takeMarkers } from "../markers.js";
import { readSvg, type Svg } from "../read.js";
import { shownPart } from "../shown.js";
import { allElements, copyOf, type Element } from "../tree.js";
import { withDefaults } from "../variables.js";
import { adapt } from "./adapt.js";
import { convertEmbeddedImages } from "./draw.js";
import { chooseFit, closeThinGaps, drawInFrame, type Fit, placeInFrame } from "./framing.js";
import { settleViewports } from "./viewports.js";

/** Its size is in CSS pixels, and may be a fraction. */
export interface Rasterisable extends Size {
  warnings: string[];
  stretchingAt?(frame: VectorBox): Promise<Stretching>;
  /** RGBA for the frame, in exactly this many pixels, of which `density` make one CSS pixel. */
  draw(frame: VectorBox, pixels: Size, density: number): Promise<Buffer>;
}

export function forRasterising(data: Uint8Array, path: string, hasMarkers: boolean): Rasterisable {
  const svg = readSvg(data, path, { use: "still" });
  closeThinGaps(svg);
  const markedAt = hasMarkers ? takeMarkers(svg, path) : undefined;
  const plain = withDefaults(svg.root);
  settleViewports(plain, svg.viewBox);
  const atOne = adapt(plain, svg.viewBox);
  const unseen = atOne.unseen.length > 0 ? adapt(whatCanShow(plain), svg.viewBox).unseen : [];
  const lost = `${path}: a raster sheet cannot show its ${listSome(unseen)} as a browser does. Simplify it in an editor, or use an SVG target.`;

  const drawable = async (density: number): Promise<Svg> => {
    const { root } = density === 1 ? atOne : adapt(plain, svg.viewBox, density);
    await convertEmbeddedImages(root);
    return { ...svg, root };
  };
  // A source has one frame, whatever the density.
  let fit: Promise<Fit> | undefined;
  const fitIn = (frame: VectorBox): Promise<Fit> => (fit ??= drawable(1).then((drawing) => chooseFit(drawing, frame)));
  return {
    width: svg.width,
    height: svg.height,
    warnings: unseen.length > 0 ? [...svg.warnings, lost] : svg.warnings,
    stretchingAt:
      markedAt &&
      (async (frame) => {
        const chosen = await fitIn(frame);
        return markedAt(frame, (side, place) => placeInFrame(svg, frame, chosen, side, place));
      }),
    async draw(frame, pixels, density) {
      const chosen = await fitIn(frame);
      return drawInFrame(await drawable(density), frame, chosen, pixels, density);
    },
  };
}

/** The tree without what has no part in the picture, and so deserves no warning. */
function whatCanShow(root: Element): Element {
  const shown = copyOf(shownPart(root));
  const elements = allElements(shown);
  const isDashed = (node: Element): boolean => (statedValue(node, "stroke-dasharray") ?? "none") !== "none";
  if (!elements.some(isDashed)) for (const { attributes } of elements) delete attributes.pathLength;
  return shown;
}
