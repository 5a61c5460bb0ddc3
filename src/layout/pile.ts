import type { Size } from "../model.js";

/** The boxes that wait for a place, tallest first. Taking the first that fits a gap costs O(log n). */
export class Pile<B extends Size> {
  size: number;
  readonly #boxes: B[];
  readonly #leaves: number;
  /** A binary tree in an array: each node holds the least width below it. */
  readonly #narrowest: Float64Array;

  /** The boxes must be sorted by height, tallest first. */
  constructor(boxes: B[]) {
    this.#boxes = boxes;
    this.size = boxes.length;
    this.#leaves = 1 << (32 - Math.clz32(boxes.length));
    this.#narrowest = new Float64Array(this.#leaves * 2).fill(Infinity);
    boxes.forEach((box, index) => (this.#narrowest[this.#leaves + index] = box.width));
    for (let node = this.#leaves - 1; node > 0; node--) this.#refresh(node);
  }

  take(width: number, height: number): B | undefined {
    const narrowest = this.#narrowest;
    let node = this.#leaves + this.#firstWithin(height);
    // Move right, over ever larger subtrees, to one that holds a box narrow enough; then down to that box.
    while (narrowest[node] > width) {
      while (node & 1) node >>= 1;
      if (node === 0) return undefined;
      node++;
    }
    while (node < this.#leaves) node = narrowest[node * 2] <= width ? node * 2 : node * 2 + 1;

    narrowest[node] = Infinity;
    for (let parent = node >> 1; parent > 0; parent >>= 1) this.#refresh(parent);
    this.size--;
    return this.#boxes[node - this.#leaves];
  }

  #refresh(node: number): void {
    this.#narrowest[node] = Math.min(this.#narrowest[node * 2], this.#narrowest[node * 2 + 1]);
  }

  #firstWithin(height: number): number {
    let low = 0;
    let high = this.#boxes.length;
    if (this.#boxes[0].height <= height) return 0;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.#boxes[middle].height > height) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
