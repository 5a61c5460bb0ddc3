import { distance } from "../quality.js";

/**
 * Finds the nearest of up to 256 points, starting from a guess (Orchard, 1991). A point more than twice as far
 * from the guess as the target is cannot be nearer to the target, so a good guess leaves few to look at.
 */
export class NearestSearch {
  readonly #points: Float64Array;
  readonly #size: number;
  /** For each point, all the points from near to far: the whole squared distance × 256 + the index. */
  readonly #neighbours: Int32Array;

  constructor(points: Float64Array) {
    const size = points.length / 4;
    this.#points = points;
    this.#size = size;
    this.#neighbours = new Int32Array(size * size);
    for (let from = 0; from < size; from++) this.#listNeighbours(from);
  }

  #listNeighbours(from: number): void {
    const points = this.#points;
    const row = this.#neighbours.subarray(from * this.#size, (from + 1) * this.#size);
    for (let to = 0; to < row.length; to++) row[to] = (distance(points, from * 4, points, to * 4) << 8) | to;
    // The point itself comes first, even if another lies on top of it.
    row[from] = -1;
    row.sort();
  }

  /** The squared distance from a point to the next one. */
  roomAround(index: number): number {
    return this.#neighbours[index * this.#size + 1] >> 8;
  }

  find(targets: Float64Array, at: number, guess: number): number {
    const points = this.#points;
    const neighbours = this.#neighbours;
    const size = this.#size;
    let best = guess;
    let least = distance(targets, at, points, guess * 4);
    for (let rank = 1; rank < size; rank++) {
      const neighbour = neighbours[best * size + rank];
      if (neighbour >> 8 >= least * 4) break;
      const error = distance(targets, at, points, (neighbour & 255) * 4);
      if (error >= least) continue;
      best = neighbour & 255;
      least = error;
      rank = 0;
    }
    return best;
  }
}
