import { type Box, numbersIn } from "../css/transforms.js";
import type { Element } from "../tree.js";

/** The box round a basic shape. Undefined for any other element, and for lengths with units. */
export function boundsOf({ name, attributes }: Element): Box | undefined {
  const [x, y, width, height, cx, cy, r, rx, ry, x1, y1, x2, y2] = "x y width height cx cy r rx ry x1 y1 x2 y2"
    .split(" ")
    .map((key) => Number(attributes[key]?.replace(/px$/, "") ?? 0));
  const listed = attributes.points ? numbersIn(attributes.points).map(Number) : undefined;
  const points = {
    rect: [x, y, x + width, y + height],
    image: [x, y, x + width, y + height],
    circle: [cx - r, cy - r, cx + r, cy + r],
    ellipse: [cx - rx, cy - ry, cx + rx, cy + ry],
    line: [x1, y1, x2, y2],
    polygon: listed,
    polyline: listed,
  }[name];
  if (!points?.length || !points.every(Number.isFinite)) return undefined;
  const sortedOn = (axis: number): number[] => points.filter((_, at) => at % 2 === axis).toSorted((a, b) => a - b);
  const across = sortedOn(0);
  const down = sortedOn(1);
  return {
    x: across[0],
    y: down[0],
    width: across[across.length - 1] - across[0],
    height: down[down.length - 1] - down[0],
  };
}
