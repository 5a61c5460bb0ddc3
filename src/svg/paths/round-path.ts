import { fillsAlike } from "./coverage.js";
import { MAX_DECIMALS } from "./decimals.js";
import { fitPath } from "./fit.js";
import { type Bounds, boundsAround, flatten } from "./geometry.js";
import type { Segment } from "./segment.js";
import { boxesAlike, mitresAlike, type Stroke } from "./stroke.js";
import { Vertices } from "./vertices.js";

/** How a path is drawn, at the size at which its drawing is judged. */
export interface Appearance {
  /** Pixels for each of the path's own units. */
  scale: number;
  isFilled: boolean;
  strokes: Stroke[];
}

/**
 * How far an outline may move, in pixels, from the first try to the last. The first is just under what `fillsAlike`
 * allows one edge. The others are for edges so close that they share pixels, and for hairlines and sharp mitres.
 */
export const TOLERANCES = [0.125, 0.08, 0.04, 0.01, 0.001];
/** Of the polygons that stand in for curves, in pixels. */
const FLATNESS = 0.02;

/** Rounds the paths of one drawing, each as coarsely as its looks allow. */
export class PathRounder {
  readonly #vertices = new Map<number, Vertices>();

  /** Undefined if no rounding is safe. */
  round(source: Segment[], { scale, isFilled, strokes }: Appearance): Segment[] | undefined {
    const reach = Math.max(0, ...strokes.map(({ width, isRound }) => (isRound ? 0 : width / 2)));
    const before = flatten(source, FLATNESS / scale);
    const box = boundsAround(before);
    if (driftOf(box, source.length) * scale > TOLERANCES[0]) return undefined;
    const strokeTolerance = (2 * TOLERANCES[0]) / scale;
    for (const pixels of TOLERANCES) {
      const tolerance = pixels / scale;
      const fitted = fitPath(source, { tolerance, reach }, this.#verticesFor(tolerance));
      if (!fitted || !strokes.every((stroke) => mitresAlike(source, fitted, stroke, strokeTolerance))) continue;
      const after = flatten(fitted, FLATNESS / scale);
      const newBox = boundsAround(after);
      const keepsBox =
        hasArea(box) === hasArea(newBox) && strokes.every((stroke) => boxesAlike(box, newBox, stroke, strokeTolerance));
      if (keepsBox && (!isFilled || fillsAlike(before, after, scale))) return fitted;
    }
    return undefined;
  }

  #verticesFor(tolerance: number): Vertices {
    if (!this.#vertices.has(tolerance)) this.#vertices.set(tolerance, new Vertices(tolerance));
    return this.#vertices.get(tolerance) as Vertices;
  }
}

/** A browser adds up a path's steps in 24-bit floats. Far from the origin, as on a map, it strays by about this much. */
function driftOf({ left, top, right, bottom }: Bounds, steps: number): number {
  const step = Math.max(-left, -top, right, bottom) * 2 ** -24 + 10 ** -MAX_DECIMALS;
  return step * Math.sqrt(steps);
}

/** A gradient or a filter that goes by a shape's box paints nothing if that box has no height or no width. */
function hasArea({ left, top, right, bottom }: Bounds): boolean {
  return right - left > 1e-9 && bottom - top > 1e-9;
}
