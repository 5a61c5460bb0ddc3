import { distance } from "../quality.js";

/** Neighbours listed for each point. Nearly every search ends among them; the rest look at all the points. */
const LISTED = 16;

/**
 * Finds the nearest of up to 256 points, starting from a guess (Orchard, 1991). A point more than twice as far
 * from the guess as the target is cannot be nearer to the target, so a good guess leaves few to look at.
 */
export class NearestSearch {
  readonly #points: Float64Array;
  /** For each point, its neighbours from near to far: the whole squared distance × 256 + the index. */
  readonly #neighbours: Int32Array;

  constructor(points: Float64Array) {
    this.#points = points;
    this.#neighbours = new Int32Array((points.length / 4) * LISTED).fill(0x7fffffff);
    for (let from = 0; from < points.length / 4; from++) listNeighbours(points, from, this.#neighbours);
  }

  /** The squared distance from a point to the next one. */
  roomAround(index: number): number {
    return this.#neighbours[index * LISTED] >> 8;
  }

  find(targets: Float64Array, at: number, guess: number): number {
    const points = this.#points;
    const neighbours = this.#neighbours;
    let best = guess;
    let least = distance(targets, at, points, guess * 4);
    for (let rank = 0; rank < LISTED; rank++) {
      const neighbour = neighbours[best * LISTED + rank];
      if (neighbour >> 8 >= least * 4) return best;
      const error = distance(targets, at, points, (neighbour & 255) * 4);
      if (error >= least) continue;
      best = neighbour & 255;
      least = error;
      rank = -1;
    }
    for (let other = 0; other < points.length; other += 4) {
      const error = distance(targets, at, points, other);
      if (error >= least) continue;
      best = other >> 2;
      least = error;
    }
    return best;
  }
}

/** Enters a point and each one before it in one another's lists. */
function listNeighbours(points: Float64Array, from: number, lists: Int32Array): void {
  for (let to = from - 1; to >= 0; to--) {
    const away = distance(points, from * 4, points, to * 4) << 8;
    if (away < lists[from * LISTED + LISTED - 1]) insert(lists, from * LISTED, away | to);
    if (away < lists[to * LISTED + LISTED - 1]) insert(lists, to * LISTED, away | from);
  }
}

function insert(lists: Int32Array, first: number, entry: number): void {
  let place = first + LISTED - 1;
  for (; place > first && lists[place - 1] > entry; place--) lists[place] = lists[place - 1];
  lists[place] = entry;
}
