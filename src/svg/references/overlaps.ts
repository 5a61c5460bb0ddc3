// librsvg draws a clip's shapes as one path, and its check is too coarse for a hairline. So this goes by geometry.
import { flatten } from "../paths/geometry.js";
import { concatenated, type Point } from "../paths/segment.js";
import { type ClipShape, precisionOf } from "./clip-shapes.js";

/** One shape of a clip or a mask. It covers the shapes before it. */
export interface Layer extends ClipShape {
  isHole?: boolean;
}

interface Crossing {
  x: number;
  layer: number;
  winding: number;
}

/** Each row visits every edge, so a row for every vertex would take quadratic time. */
const MAX_ROWS = 1024;

/** One path that lets through what the layers do. Undefined if they overlap in a way that no fill rule matches. */
export function asOneShape(layers: Layer[]): ClipShape | undefined {
  const outline = concatenated(layers.map((layer) => layer.outline));
  if (layers.length === 1) return { outline, isEvenOdd: layers[0].isEvenOdd };
  const precision = precisionOf(outline);
  const polygons = layers.map((layer) => flatten(layer.outline, precision));
  let fitsNonZero = true;
  let fitsEvenOdd = true;
  for (const y of rowsThrough(polygons.flat(2), precision)) {
    const windings = layers.map(() => 0);
    let total = 0;
    const crossings = crossingsAt(y, polygons);
    for (const [at, { x, layer, winding }] of crossings.slice(0, -1).entries()) {
      windings[layer] += winding;
      total += winding;
      // Shapes that only meet have edges this close.
      if (crossings[at + 1].x - x <= 2 * precision) continue;
      const top = layers.findLast(({ isEvenOdd }, index) => isInside(windings[index], isEvenOdd));
      const isOpen = top !== undefined && !top.isHole;
      fitsNonZero &&= isOpen === isInside(total, false);
      fitsEvenOdd &&= isOpen === isInside(total, true);
    }
    if (!fitsNonZero && !fitsEvenOdd) return undefined;
  }
  return { outline, isEvenOdd: !fitsNonZero };
}

function isInside(winding: number, isEvenOdd: boolean): boolean {
  return (isEvenOdd ? winding % 2 : winding) !== 0;
}

/** Halfway between the heights of the vertices, so that even a thin level strip has a row. */
function rowsThrough(points: Point[], precision: number): number[] {
  const heights = points.map(({ y }) => y).toSorted((a, b) => a - b);
  const rows = heights.slice(1).flatMap((y, at) => (y - heights[at] > precision ? (y + heights[at]) / 2 : []));
  const stride = Math.ceil(rows.length / MAX_ROWS);
  return rows.filter((_, at) => at % stride === 0);
}

/** From left to right. */
function crossingsAt(y: number, layers: Point[][][]): Crossing[] {
  const crossings: Crossing[] = [];
  for (const [layer, polygons] of layers.entries()) {
    for (const polygon of polygons) {
      let from = polygon[polygon.length - 1];
      for (const to of polygon) {
        if (from.y < y !== to.y < y) {
          const x = from.x + ((to.x - from.x) * (y - from.y)) / (to.y - from.y);
          crossings.push({ x, layer, winding: Math.sign(to.y - from.y) });
        }
        from = to;
      }
    }
  }
  return crossings.toSorted((a, b) => a.x - b.x);
}
