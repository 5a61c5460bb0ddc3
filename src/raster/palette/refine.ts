import { leastBy, sumOf } from "../../support/order.js";
import { distance, toPoints } from "../quality.js";
import { NearestSearch } from "./nearest.js";
import type { Sample } from "./sample.js";

/** How much of a source's weight carries into the next round. With more, the worst source gains and the median pays. */
const INERTIA = 0.5;
/** Overshooting each centre's move gets k-means there in about half the rounds. */
const OVERSHOOT = 1.5;
/** How many of the worst sources may claim a centre in one round. */
const RESCUES = 8;

/**
 * k-means over a sample, in which each round gives more weight to the sources that the last one served badly.
 * It moves `centres`, all but the first, which is transparency, and updates `weights`.
 */
export class Refinement {
  readonly #centres: Float64Array;
  readonly #weights: Float64Array;
  readonly #sample: Sample;
  readonly #points: Float64Array;
  readonly #owners: Uint8Array;
  readonly #pointErrors: Float64Array;

  constructor(centres: Float64Array, weights: Float64Array, sample: Sample) {
    this.#centres = centres;
    this.#weights = weights;
    this.#sample = sample;
    this.#points = toPoints(sample.pixels);
    this.#owners = new Uint8Array(sample.pixels.length);
    this.#pointErrors = new Float64Array(sample.pixels.length);
  }

  run(rounds: number): void {
    for (let round = 1; round <= rounds; round++) {
      const search = new NearestSearch(this.#centres);
      const errors = this.#weights.map((_, source) => this.#assign(source, search));
      const mean = errors.reduce((sum, error) => sum + error, 0) / errors.length;
      if (mean === 0) return;

      const sums = new Float64Array(this.#centres.length);
      const masses = new Float64Array(this.#centres.length / 4);
      errors.forEach((error, source) => {
        this.#weights[source] = this.#weights[source] ** INERTIA * (0.2 + error / mean);
        this.#accumulate(source, sums, masses);
      });
      const step = round < rounds ? OVERSHOOT : 1;
      for (let at = 4; at < sums.length; at++) {
        if (masses[at >> 2] > 0) this.#centres[at] += (sums[at] / masses[at >> 2] - this.#centres[at]) * step;
      }
      // The sources that lose a centre need rounds after this one to recover.
      if (round < rounds - 1) this.#rescue(errors, masses, search);
    }
  }

  /** Finds each point's centre, and returns the source's mean error. */
  #assign(source: number, search: NearestSearch): number {
    const { starts, shares } = this.#sample;
    const [points, owners, errors] = [this.#points, this.#owners, this.#pointErrors];
    let error = 0;
    for (let at = starts[source]; at < starts[source + 1]; at++) {
      owners[at] = search.find(points, at * 4, owners[at] || (at > 0 ? owners[at - 1] : 0));
      errors[at] = distance(points, at * 4, this.#centres, owners[at] * 4);
      error += errors[at] * shares[at];
    }
    return error;
  }

  #accumulate(source: number, sums: Float64Array, masses: Float64Array): void {
    const { starts, shares } = this.#sample;
    const [points, owners] = [this.#points, this.#owners];
    for (let at = starts[source]; at < starts[source + 1]; at++) {
      const weight = this.#weights[source] * shares[at];
      masses[owners[at]] += weight;
      for (let axis = 0; axis < 4; axis++) sums[owners[at] * 4 + axis] += points[at * 4 + axis] * weight;
    }
  }

  /** k-means never carries a centre far. This hands the least missed ones to sources with a hue of their own. */
  #rescue(errors: Float64Array, masses: Float64Array, search: NearestSearch): void {
    const { starts, shares } = this.#sample;
    const [points, pointErrors] = [this.#points, this.#pointErrors];
    const spare = Array.from(masses, (mass, centre) => ({ centre, loss: mass * search.roomAround(centre) }))
      .slice(1)
      .toSorted((a, b) => b.loss - a.loss);
    const needy = [...errors.keys()].toSorted((a, b) => errors[b] - errors[a]).slice(0, RESCUES);
    const claimed: number[] = [];
    for (const source of needy) {
      const own = Array.from({ length: starts[source + 1] - starts[source] }, (_, at) => starts[source] + at);
      if (own.length === 0) return;
      const sorest = leastBy(own, (at) => -pointErrors[at] * shares[at]);
      if (claimed.some((at) => distance(points, at * 4, points, sorest * 4) < pointErrors[sorest])) continue;
      const relief = sumOf(
        own,
        (at) => shares[at] * Math.max(0, pointErrors[at] - distance(points, at * 4, points, sorest * 4)),
      );
      const cheapest = spare.at(-1);
      if (!cheapest || relief * this.#weights[source] <= cheapest.loss) continue;
      this.#centres.set(points.subarray(sorest * 4, sorest * 4 + 4), cheapest.centre * 4);
      claimed.push(sorest);
      spare.pop();
    }
  }
}
