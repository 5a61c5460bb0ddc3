import type { Size } from "../model.js";

interface Rectangle extends Size {
  x: number;
  y: number;
}

export interface Spot {
  x: number;
  y: number;
  rotated: boolean;
}

/** `lowest` keeps the pile of boxes low, for a page of open height. `snuggest` leaves the least strip beside a box. */
export type Fit = "lowest" | "snuggest";

/** What is empty of a page, as all the largest rectangles that fit in it (MaxRects, after Jylänki, 2010). */
export class FreeSpace {
  #free: Rectangle[];

  constructor({ width, height }: Size) {
    this.#free = [{ x: 0, y: 0, width, height }];
  }

  copy(): FreeSpace {
    const copy = new FreeSpace({ width: 0, height: 0 });
    copy.#free = this.#free;
    return copy;
  }

  /** Takes the best place for a box, if there is any. */
  take({ width, height }: Size, mayRotate: boolean, fit: Fit): Spot | undefined {
    let best: Rectangle | undefined;
    let minScore = Infinity;
    let minTieBreak = Infinity;
    const orientations = mayRotate && width !== height ? 2 : 1;
    for (const free of this.#free) {
      for (let rotation = 0; rotation < orientations; rotation++) {
        const across = rotation ? height : width;
        const down = rotation ? width : height;
        if (across > free.width || down > free.height) continue;
        const score = fit === "lowest" ? free.y + down : Math.min(free.width - across, free.height - down);
        const tieBreak = fit === "lowest" ? free.x : Math.max(free.width - across, free.height - down);
        if (score > minScore || (score === minScore && tieBreak >= minTieBreak)) continue;
        minScore = score;
        minTieBreak = tieBreak;
        best = { x: free.x, y: free.y, width: across, height: down };
      }
    }
    if (!best) return undefined;
    this.#cutOut(best);
    return { x: best.x, y: best.y, rotated: best.width !== width };
  }

  #cutOut(used: Rectangle): void {
    const right = used.x + used.width;
    const bottom = used.y + used.height;
    const kept: Rectangle[] = [];
    const pieces: Rectangle[] = [];
    for (const free of this.#free) {
      const { x, y, width, height } = free;
      const isUntouched = used.x >= x + width || right <= x || used.y >= y + height || bottom <= y;
      if (isUntouched) {
        kept.push(free);
        continue;
      }
      if (used.x > x) pieces.push({ x, y, width: used.x - x, height });
      if (right < x + width) pieces.push({ x: right, y, width: x + width - right, height });
      if (used.y > y) pieces.push({ x, y, width, height: used.y - y });
      if (bottom < y + height) pieces.push({ x, y: bottom, width, height: y + height - bottom });
    }
    // An untouched rectangle was largest before, and so still is. Only the new pieces can lie inside others.
    const largest = pieces.filter(
      (piece, at) =>
        !pieces.some((other, own) => own !== at && holds(other, piece) && (own < at || !holds(piece, other))) &&
        !kept.some((other) => holds(other, piece)),
    );
    this.#free = kept.concat(largest);
  }
}

function holds(outer: Rectangle, inner: Rectangle): boolean {
  return (
    outer.x <= inner.x &&
    outer.y <= inner.y &&
    outer.x + outer.width >= inner.x + inner.width &&
    outer.y + outer.height >= inner.y + inner.height
  );
}
