export interface Point {
  x: number;
  y: number;
}

interface Span {
  from: Point;
  to: Point;
}

/** A move, a line, or the line that closes a subpath. */
export interface Straight extends Span {
  command: "M" | "L" | "Z";
}

export interface Quadratic extends Span {
  command: "Q";
  control: Point;
}

export interface Cubic extends Span {
  command: "C";
  first: Point;
  second: Point;
}

export interface Arc extends Span {
  command: "A";
  rx: number;
  ry: number;
  /** Of the ellipse's x axis, in degrees. */
  rotation: number;
  isLarge: boolean;
  isClockwise: boolean;
}

/** One step of a path, in absolute coordinates, with no shorthand. */
export type Segment = Straight | Quadratic | Cubic | Arc;

export const ORIGIN: Point = { x: 0, y: 0 };

/** Several paths as one. Each move starts where the path before it ends, since it is written as a step from there. */
export function concatenated(paths: Segment[][]): Segment[] {
  return paths
    .flat()
    .map((segment, at, all) => (segment.command === "M" ? { ...segment, from: all[at - 1]?.to ?? ORIGIN } : segment));
}

/** Math.hypot guards against overflow, and takes several times as long. */
export function lengthOf(x: number, y: number): number {
  return Math.sqrt(x * x + y * y);
}

export function distance(a: Point, b: Point): number {
  return lengthOf(a.x - b.x, a.y - b.y);
}

/** The control point that the shorthand `S` or `T` stands for, at `from`, after the segment `previous`. */
export function impliedControl(command: "C" | "Q", from: Point, previous: Segment | undefined): Point {
  if (previous?.command !== command) return from;
  const { x, y } = previous.command === "C" ? previous.second : previous.control;
  return { x: 2 * from.x - x, y: 2 * from.y - y };
}
