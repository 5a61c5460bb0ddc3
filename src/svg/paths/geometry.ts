import { type Arc, distance, lengthOf, ORIGIN, type Point, type Segment } from "./segment.js";

/** A segment's point at `t`, which runs from 0 at its start to 1 at its end. */
export type Curve = (t: number) => Point;

/** An arc by its centre, with its angles in radians. */
export interface Ellipse extends Point {
  rx: number;
  ry: number;
  cos: number;
  sin: number;
  start: number;
  sweep: number;
}

/** As in the SVG specification's notes on arcs. Undefined for an arc that is drawn as a line, or not at all. */
export function ellipseOf(arc: Arc): Ellipse | undefined {
  const { from, to } = arc;
  if (arc.rx === 0 || arc.ry === 0 || distance(from, to) === 0) return undefined;
  const cos = Math.cos((arc.rotation * Math.PI) / 180);
  const sin = Math.sin((arc.rotation * Math.PI) / 180);
  // Half the chord, in the space where the ellipse is a unit circle.
  const x = (cos * (from.x - to.x) + sin * (from.y - to.y)) / 2 / arc.rx;
  const y = (cos * (from.y - to.y) - sin * (from.x - to.x)) / 2 / arc.ry;
  const half = lengthOf(x, y);
  // Radii that cannot span the chord grow until they do.
  const growth = Math.max(1, half);
  const aside = Math.sqrt(Math.max(0, 1 / half ** 2 - 1)) * (arc.isLarge === arc.isClockwise ? -1 : 1);
  const small = 2 * Math.asin(Math.min(1, half));
  return {
    x: (from.x + to.x) / 2 + aside * (cos * arc.rx * y + sin * arc.ry * x),
    y: (from.y + to.y) / 2 + aside * (sin * arc.rx * y - cos * arc.ry * x),
    rx: arc.rx * growth,
    ry: arc.ry * growth,
    cos,
    sin,
    start: Math.atan2(y + aside * x, x - aside * y),
    sweep: (arc.isLarge ? 2 * Math.PI - small : small) * (arc.isClockwise ? 1 : -1),
  };
}

/** The centre and radius of an arc whose radii are equal. It spares `ellipseOf`'s angles, which take most of the time. */
export function circleOf({ from, to, rx, isLarge, isClockwise }: Arc): (Point & { radius: number }) | undefined {
  const half = distance(from, to) / 2;
  if (rx === 0 || half === 0) return undefined;
  const aside = (Math.sqrt(Math.max(0, (rx / half) ** 2 - 1)) * (isLarge === isClockwise ? -1 : 1)) / 2;
  return {
    x: (from.x + to.x) / 2 + aside * (from.y - to.y),
    y: (from.y + to.y) / 2 - aside * (from.x - to.x),
    radius: Math.max(rx, half),
  };
}

export function curveOf(segment: Segment): Curve {
  const { from, to } = segment;
  if (segment.command === "C") {
    const { first, second } = segment;
    return (t) => ({ x: cubic(from.x, first.x, second.x, to.x, t), y: cubic(from.y, first.y, second.y, to.y, t) });
  }
  if (segment.command === "Q") {
    const { control } = segment;
    return (t) => ({ x: quadratic(from.x, control.x, to.x, t), y: quadratic(from.y, control.y, to.y, t) });
  }
  const ellipse = segment.command === "A" && ellipseOf(segment);
  if (!ellipse) return (t) => ({ x: from.x + (to.x - from.x) * t, y: from.y + (to.y - from.y) * t });
  return (t) => {
    const { x, y, rx, ry, cos, sin, start, sweep } = ellipse;
    const along = rx * Math.cos(start + sweep * t);
    const across = ry * Math.sin(start + sweep * t);
    return { x: x + cos * along - sin * across, y: y + sin * along + cos * across };
  };
}

function quadratic(a: number, b: number, c: number, t: number): number {
  const rest = 1 - t;
  return rest * (rest * a + 2 * t * b) + t * t * c;
}

function cubic(a: number, b: number, c: number, d: number, t: number): number {
  const rest = 1 - t;
  return rest * rest * (rest * a + 3 * t * b) + t * t * (3 * rest * c + t * d);
}

/** The unit vector in which a segment runs at one of its ends. It is zero for a segment of no length. */
export function directionAt(segment: Segment, end: "from" | "to"): Point {
  const isStart = end === "from";
  const here = isStart ? segment.from : segment.to;
  const other = nextPointFrom(here, segment, isStart);
  const length = distance(other, here) * (isStart ? 1 : -1);
  return Math.abs(length) > 1e-9 ? { x: (other.x - here.x) / length, y: (other.y - here.y) / length } : ORIGIN;
}

/** The point that a segment heads for from one of its ends. A control point that lies on that end does not count. */
function nextPointFrom(here: Point, segment: Segment, isStart: boolean): Point {
  const far = isStart ? segment.to : segment.from;
  if (segment.command === "A") return curveOf(segment)(isStart ? 1e-4 : 1 - 1e-4);
  if (segment.command === "Q") return distance(segment.control, here) > 1e-9 ? segment.control : far;
  if (segment.command !== "C") return far;
  const near = isStart ? segment.first : segment.second;
  const next = isStart ? segment.second : segment.first;
  if (distance(near, here) > 1e-9) return near;
  return distance(next, here) > 1e-9 ? next : far;
}

/** A curve needs no more lines than this, however large it is. */
const MAX_STEPS = 512;

/** Each subpath as a polygon that is within `flatness` of it. */
export function flatten(segments: Segment[], flatness: number): Point[][] {
  const polygons: Point[][] = [];
  let polygon: Point[] = [];
  for (const segment of segments) {
    if (segment.command === "M") polygons.push((polygon = []));
    // A chord strays from its curve by at most an eighth of the second derivative, over the steps squared.
    const steps = Math.min(MAX_STEPS, Math.ceil(Math.sqrt(secondDerivative(segment) / 8 / flatness)));
    if (steps > 1) {
      const curve = curveOf(segment);
      for (let step = 1; step < steps; step++) polygon.push(curve(step / steps));
    }
    polygon.push(segment.to);
  }
  return polygons;
}

/** Its largest size along the segment. */
function secondDerivative(segment: Segment): number {
  const { from, to } = segment;
  if (segment.command === "Q") return 2 * bend(from, segment.control, to);
  if (segment.command === "C")
    return 6 * Math.max(bend(from, segment.first, segment.second), bend(segment.first, segment.second, to));
  const ellipse = segment.command === "A" && ellipseOf(segment);
  return ellipse ? Math.max(ellipse.rx, ellipse.ry) * ellipse.sweep ** 2 : 0;
}

function bend(a: Point, b: Point, c: Point): number {
  return lengthOf(a.x - 2 * b.x + c.x, a.y - 2 * b.y + c.y);
}

export interface Bounds {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export function boundsAround(polygons: Point[][]): Bounds {
  const bounds = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (const polygon of polygons) {
    for (const { x, y } of polygon) {
      if (x < bounds.left) bounds.left = x;
      if (x > bounds.right) bounds.right = x;
      if (y < bounds.top) bounds.top = y;
      if (y > bounds.bottom) bounds.bottom = y;
    }
  }
  return bounds;
}
