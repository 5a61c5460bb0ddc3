import type { Matrix } from "../css/transforms.js";
import type { Instance } from "../drawn.js";
import { type Bounds, boundsAround, flatten } from "../paths/geometry.js";
import type { Segment } from "../paths/segment.js";
import { plainLength } from "../paths/shapes.js";
import { hasAny, type PlacedOutline } from "./outlines-in.js";

/** Far less than a pixel, in any likely units. */
const SLACK = 1e-4;

function boundsOf(outline: Segment[]): Bounds {
  return boundsAround(flatten(outline, SLACK));
}

/** From the unit square to the box around the shapes. */
export function boxMatrix(parts: PlacedOutline[] | undefined): Matrix | undefined {
  if (!parts?.length) return undefined;
  const { left, top, right, bottom } = boundsOf(parts.flatMap(({ outline }) => outline));
  return [right - left, 0, 0, bottom - top, left, top];
}

/** Whether the outline is an upright rectangle with all the shapes inside it, strokes and all. */
export function holds(outline: Segment[], parts: PlacedOutline[] | undefined): boolean {
  const box = boundsOf(outline);
  if (!parts || !isRectangle(outline, box)) return false;
  return parts.every((part) => {
    if (hasAny(part, ["filter", "vector-effect"]) || Object.keys(part.paint).some((name) => name.startsWith("marker")))
      return false;
    const { left, top, right, bottom } = boundsOf(part.outline);
    const room = Math.min(left - box.left, top - box.top, box.right - right, box.bottom - bottom);
    return room + SLACK >= strokeReach(part.paint) * part.scale;
  });
}

/** It goes round once, so it has four sides of some length, each along a side of its box. */
function isRectangle(outline: Segment[], { left, top, right, bottom }: Bounds): boolean {
  const corners = outline.map(({ to: { x, y } }) => {
    const across = [left, right].findIndex((side) => Math.abs(side - x) < SLACK);
    const down = [top, bottom].findIndex((side) => Math.abs(side - y) < SLACK);
    return across < 0 || down < 0 ? "?" : "abdc"[across + 2 * down];
  });
  const order = corners.join("").replace(/(.)\1+/g, "$1");
  const isStraight = outline.slice(1).every(({ command }) => command === "L" || command === "Z");
  return isStraight && order.length >= 4 && ["abcdabcd", "dcbadcba"].some((round) => round.includes(order));
}

/** How far a stroke can lie from its outline. */
function strokeReach(paint: Instance["paint"]): number {
  if ((paint.stroke ?? "none") === "none") return 0;
  const corner = paint["stroke-linejoin"] === "round" ? 1 : plainLength(paint["stroke-miterlimit"], 4);
  const cap = paint["stroke-linecap"] === "square" ? Math.SQRT2 : 1;
  return (plainLength(paint["stroke-width"], 1) / 2) * Math.max(corner, cap);
}
