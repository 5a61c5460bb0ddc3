import { decimalsFor, MAX_DECIMALS, roundTo } from "./decimals.js";
import type { Point, Segment } from "./segment.js";

/**
 * Rounds the ends of segments. One coordinate gets one value throughout a drawing, so that shapes which meet still
 * meet, and edges which line up still do.
 */
export class Vertices {
  readonly #error: number;
  readonly #decimals: number;
  readonly #chosen = { x: new Map<number, number>(), y: new Map<number, number>() };

  /** No vertex moves by more than `tolerance`. */
  constructor(tolerance: number) {
    this.#error = tolerance * Math.SQRT1_2;
    this.#decimals = decimalsFor(this.#error);
  }

  /** The end of a segment whose start has been rounded to `from`. */
  endOf(segment: Segment, from: Point): Point {
    return {
      x: this.#round(this.#chosen.x, segment.from.x, segment.to.x, from.x),
      y: this.#round(this.#chosen.y, segment.from.y, segment.to.y, from.y),
    };
  }

  #round(chosen: Map<number, number>, start: number, end: number, roundedStart: number): number {
    if (start === end) return roundedStart;
    // A whole number is a faster key than a fraction.
    const key = Math.round((end / this.#error) * 64);
    let value = chosen.get(key);
    if (value === undefined) chosen.set(key, (value = this.#choose(end, roundedStart)));
    return value;
  }

  #choose(end: number, roundedStart: number): number {
    // An edge on a whole or half unit was put there to be sharp.
    const half = Math.round(end * 2) / 2;
    if (Math.abs(half - end) <= this.#error / 4) return half;
    // Data is written as steps, so it is the step that should be short.
    for (let decimals = 0; decimals <= this.#decimals; decimals++) {
      const nearest = roundedStart + roundTo(end - roundedStart, decimals);
      if (Math.abs(nearest - end) <= this.#error) return roundTo(nearest, MAX_DECIMALS);
    }
    return end;
  }
}
