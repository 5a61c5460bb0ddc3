import type { VectorBox } from "../../formats/source/source-format.js";
import type { Size } from "../../model.js";
import { standalone, type Svg } from "../read.js";
import { element } from "../tree.js";
import { sharpEdges } from "./sharp-edges.js";
import { drawRoot } from "./together.js";

// A frame is whole pixels, and a drawing may not be. To shrink and centre it would blur its edges and leave a seam.
// So each axis is fitted on its own, in one of two ways. It is stretched, which keeps curves and patterns even. Or,
// where that would move straight edges off whole pixels, it keeps its scale and its last pixel takes up the difference.

export type Side = keyof Size;

/** For each axis, whether it keeps its scale. */
export type Fit = Record<Side, boolean>;

/** A stretch of the drawing, in its own pixels, and the stretch of the frame that shows it. */
interface Span {
  from: [start: number, end: number];
  to: [start: number, end: number];
}

const SIDES = ["width", "height"] as const;
/** Less than this of a pixel cannot be seen. */
const MAX_ERROR = 1 / 512;
/** The drawing is searched for edges at the highest of these densities that stays within the pixels. */
const PROBE_DENSITIES = [4, 2];
const MAX_PROBE_PIXELS = 1 << 20;

/** A size that was rounded for the file may miss its viewBox's proportions by a hair, which would leave a gap. */
export function closeThinGaps({ root, viewBox, width, height }: Svg): void {
  if (Number.isInteger(width) && Number.isInteger(height)) return;
  const [, , across, down] = viewBox.split(" ").map(Number);
  const gap = Math.max(Math.abs(width - (height * across) / down), Math.abs(height - (width * down) / across));
  if (gap > 0 && gap < 1) root.attributes.preserveAspectRatio = "none";
}

/** It does not depend on the density, so that every sheet, and a map's markers, agree. */
export async function chooseFit(svg: Svg, frame: VectorBox): Promise<Fit> {
  const fit = { width: isExact(svg, frame, "width"), height: isExact(svg, frame, "height") };
  // Scaled to another size, a drawing has no pixel grid left to keep.
  const hasGrid = Number.isInteger(frame.scale) || Number.isInteger(1 / frame.scale);
  if ((fit.width && fit.height) || !hasGrid) return fit;

  const density = PROBE_DENSITIES.find((one) => frame.width * frame.height * one ** 2 <= MAX_PROBE_PIXELS) ?? 1;
  const pixels = { width: frame.width * density, height: frame.height * density };
  const probe = (keepsScale: boolean): Promise<Buffer> => {
    const [across, down] = SIDES.map((side) => spansOf(svg, frame, side, keepsScale, density)[0]);
    return drawSpans(svg, across, down, pixels);
  };
  const [unscaled, stretched] = await Promise.all([probe(true), probe(false)]);
  for (const side of SIDES)
    fit[side] ||= sharpEdges(unscaled, pixels, side, density) > sharpEdges(stretched, pixels, side, density);
  return fit;
}

/** RGBA for a frame, of which `density` pixels make one CSS pixel. */
export async function drawInFrame(
  svg: Svg,
  frame: VectorBox,
  fit: Fit,
  pixels: Size,
  density: number,
): Promise<Buffer> {
  if (SIDES.every((side) => isExact(svg, frame, side) && pixels[side] === frame[side] * density))
    return drawRoot(standalone(svg, pixels), pixels);

  const [columns, rows] = SIDES.map((side) => spansOf(svg, frame, side, fit[side], density));
  const parts = columns.flatMap((across) => rows.map((down) => ({ across, down })));
  // Each part is drawn as a whole frame, since a blur needs what lies around it.
  const [whole, ...others] = await Promise.all(parts.map(({ across, down }) => drawSpans(svg, across, down, pixels)));
  others.forEach((other, at) => {
    const { across, down } = parts[at + 1];
    for (let y = down.to[0]; y < down.to[1]; y++) {
      const [start, end] = across.to.map((x) => (y * pixels.width + x) * 4);
      other.copy(whole, start, start, end);
    }
  });
  return whole;
}

/** Where a place in the drawing, in its own pixels, is in the frame. */
export function placeInFrame(svg: Size, frame: VectorBox, fit: Fit, side: Side, place: number): number {
  const spans = spansOf(svg, frame, side, fit[side], 1);
  const { from, to } = spans.find((span) => place <= span.from[1]) ?? spans[spans.length - 1];
  return Math.max(to[0], to[0] + ((place - from[0]) * (to[1] - to[0])) / (from[1] - from[0]));
}

function isExact(svg: Size, frame: VectorBox, side: Side): boolean {
  return Math.abs(svg[side] * frame.scale - frame[side]) < MAX_ERROR;
}

function spansOf(svg: Size, frame: VectorBox, side: Side, keepsScale: boolean, density: number): Span[] {
  const scale = frame.scale * density;
  const length = svg[side];
  const pixels = Math.max(1, Math.round(frame[side] * density));
  const lastPixel = Math.round((frame[side] - 1) * density);
  const fills = Math.abs(length * scale - pixels) < MAX_ERROR;
  if (!keepsScale || fills || lastPixel <= 0 || lastPixel >= Math.min(pixels, length * scale - MAX_ERROR))
    return [{ from: [0, length], to: [0, pixels] }];
  // A drawing that is too long loses a sliver before its last pixel, so that a border at its end stays whole.
  const rest = Math.max(lastPixel / scale, length - (pixels - lastPixel) / scale);
  return [
    { from: [0, lastPixel / scale], to: [0, lastPixel] },
    { from: [rest, length], to: [lastPixel, pixels] },
  ];
}

/** The whole frame, with the drawing placed so that these spans are right. */
function drawSpans(svg: Svg, across: Span, down: Span, pixels: Size): Promise<Buffer> {
  const viewOf = ({ from, to }: Span, length: number): [start: number, length: number] => {
    const step = (from[1] - from[0]) / (to[1] - to[0]);
    return [from[0] - to[0] * step, length * step];
  };
  const [left, width] = viewOf(across, pixels.width);
  const [top, height] = viewOf(down, pixels.height);
  const attributes = {
    width: String(pixels.width),
    height: String(pixels.height),
    viewBox: [left, top, width, height].join(" "),
    preserveAspectRatio: "none",
  };
  return drawRoot(element("svg", attributes, [standalone(svg, svg)]), pixels);
}
