import { circleOf, type Curve, curveOf, directionAt } from "./geometry.js";
import { distance, lengthOf, type Point, type Segment } from "./segment.js";

export interface Limits {
  /** How far the outline may move. */
  tolerance: number;
  /** How far a stroke's corners lie from the outline, and so how much a turn of its end shows. 0 if it has none. */
  reach: number;
}

/** Where a curve is compared. The middle comes first, as most candidates fail there. */
const SAMPLES = [1 / 2, 1 / 6, 5 / 6, 1 / 3, 2 / 3];

/** A stretch of the source's outline, which a shorter segment may stand in for. */
export class Target {
  readonly #source: Segment[];
  readonly #limits: Limits;
  readonly #points: Point[];

  /** Only a line or an arc of a circle can be compared with more than one segment. */
  constructor(source: Segment[], limits: Limits) {
    this.#source = source;
    this.#limits = limits;
    this.#points = [];
    for (const segment of source) {
      if (segment !== source[0]) this.#points.push(segment.from);
      if (segment.command === "L") continue;
      const curve = curveOf(segment);
      for (const t of SAMPLES) this.#points.push(curve(t));
    }
  }

  get middle(): Point {
    return this.#points[0];
  }

  accepts(candidate: Segment): boolean {
    return this.#isNear(candidate) && (this.#limits.reach === 0 || this.#endsAlike(candidate));
  }

  #isNear(candidate: Segment): boolean {
    const { tolerance } = this.#limits;
    const points = this.#points;
    if (candidate.command === "L") return points.every((point) => distanceToLine(point, candidate) <= tolerance);
    if (candidate.command === "A" && candidate.rx === candidate.ry) {
      const circle = circleOf(candidate);
      return (
        circle !== undefined && points.every((point) => Math.abs(distance(point, circle) - circle.radius) <= tolerance)
      );
    }
    const curve = curveOf(candidate);
    return points.every((point, at) => passesNear(curve, SAMPLES[at], point, tolerance));
  }

  #endsAlike(candidate: Segment): boolean {
    const { tolerance, reach } = this.#limits;
    const turn = (source: Segment, end: "from" | "to"): number =>
      distance(directionAt(source, end), directionAt(candidate, end));
    return (
      Math.max(turn(this.#source[0], "from"), turn(this.#source[this.#source.length - 1], "to")) * reach <= tolerance
    );
  }
}

function distanceToLine({ x, y }: Point, { from, to }: Segment): number {
  const across = to.x - from.x;
  const down = to.y - from.y;
  const along = ((x - from.x) * across + (y - from.y) * down) / (across * across + down * down) || 0;
  const t = Math.min(1, Math.max(0, along));
  return lengthOf(from.x + t * across - x, from.y + t * down - y);
}

/** A slip along the curve does not show, so one step of Newton's method looks for a nearer place than `t`. */
function passesNear(curve: Curve, t: number, point: Point, tolerance: number): boolean {
  const here = curve(t);
  if (distance(here, point) <= tolerance) return true;
  const step = 1e-3;
  const ahead = curve(t + step);
  const across = ahead.x - here.x;
  const down = ahead.y - here.y;
  const slip = (step * ((point.x - here.x) * across + (point.y - here.y) * down)) / (across * across + down * down);
  return Math.abs(slip) < 1 / 12 && distance(curve(t + slip), point) <= tolerance;
}
