// Draws the fill of one path before and after rounding, and compares the two. librsvg would take a hundred times as
// long, since this visits only the pixels that an edge passes through.
import { boundsAround } from "./geometry.js";
import type { Point } from "./segment.js";

/** Where black meets white, this is 40 levels of 255. The smoothing of two browsers differs by about as much. */
const MAX_CHANGE = 40 / 255;
/** A hairline can vanish within that limit. So in each block, the changes may add up to only this share of the ink. */
const MAX_SHARE = 1 / 4;
/** Less than this in a whole block, in pixels, is no line. It is one level all along the block's side. */
const MIN_CHANGE = 1 / 8;
/** One word of `touched` covers a row of a block. */
const BLOCK = 32;
/** A path that would be larger is drawn at this size, and judged as much more strictly. */
const MAX_SIDE = 2048;
/** Drawings favour round coordinates. This keeps those off the pixels' borders, where a hairline would be split. */
const MARGIN = 1.37;

interface Pixels {
  /** For each pixel, how much more is covered than of the pixel on its left: before, and then after. */
  steps: Float32Array;
  /** A bit for each pixel that has a step. */
  touched: Int32Array;
}

/** They are left clear for the next path. */
let kept: Pixels = { steps: new Float32Array(0), touched: new Int32Array(0) };

interface Canvas extends Pixels {
  left: number;
  top: number;
  scale: number;
  /** In pixels, and a whole number of blocks. */
  width: number;
  height: number;
}

/** Whether the two outlines fill alike, at `scale` pixels for each of their units. */
export function fillsAlike(before: Point[][], after: Point[][], scale: number): boolean {
  const { left, top, right, bottom } = boundsAround([...before, ...after]);
  const reduction = Math.min(1, MAX_SIDE / (Math.max(right - left, bottom - top) * scale));
  if (!(reduction > 0)) return false;
  const pixels = (length: number): number => Math.ceil((length * scale * reduction + 2 * MARGIN + 1) / BLOCK) * BLOCK;
  const width = pixels(right - left);
  const height = pixels(bottom - top);
  if (kept.steps.length < 2 * width * height)
    kept = { steps: new Float32Array(2 * width * height), touched: new Int32Array((width * height) / BLOCK) };
  const canvas = { left, top, scale: scale * reduction, width, height, steps: kept.steps, touched: kept.touched };
  for (const polygon of before) drawPolygon(polygon, canvas, 0);
  for (const polygon of after) drawPolygon(polygon, canvas, 1);
  return compareAndClear(canvas, MAX_CHANGE * reduction);
}

function drawPolygon(polygon: Point[], canvas: Canvas, layer: number): void {
  const { left, top, scale } = canvas;
  const last = polygon[polygon.length - 1];
  let x = (last.x - left) * scale + MARGIN;
  let y = (last.y - top) * scale + MARGIN;
  for (const point of polygon) {
    const nextX = (point.x - left) * scale + MARGIN;
    const nextY = (point.y - top) * scale + MARGIN;
    if (nextY > y) drawEdge(x, y, nextX, nextY, 1, canvas, layer);
    else if (nextY < y) drawEdge(nextX, nextY, x, y, -1, canvas, layer);
    x = nextX;
    y = nextY;
  }
}

/** An edge covers all that lies to its right, by as much as it is high. It goes from the top down. */
function drawEdge(x0: number, y0: number, x1: number, y1: number, sign: number, canvas: Canvas, layer: number): void {
  const { width, steps, touched } = canvas;
  const slope = (x1 - x0) / (y1 - y0);
  let x = x0;
  for (let row = y0 | 0; row < y1; row++) {
    const height = Math.min(row + 1, y1) - Math.max(row, y0);
    const nextX = x + slope * height;
    const start = Math.min(x, nextX);
    const end = Math.max(x, nextX);
    const isOnePixel = (start | 0) === (end | 0);
    const coverPerWidth = isOnePixel ? 0 : (sign * height) / (end - start);
    for (let column = start | 0; column <= end; column++) {
      const enters = Math.max(start, column);
      const leaves = Math.min(end, column + 1);
      const cover = isOnePixel ? sign * height : coverPerWidth * (leaves - enters);
      const uncovered = (enters + leaves) / 2 - column;
      const pixel = row * width + column;
      steps[2 * pixel + layer] += cover * (1 - uncovered);
      steps[2 * pixel + 2 + layer] += cover * uncovered;
      touched[pixel >> 5] |= 1 << pixel;
      touched[(pixel + 1) >> 5] |= 1 << (pixel + 1);
    }
    x = nextX;
  }
}

/** Windings are compared, and not what a fill rule makes of them, so the result holds under either rule. */
function compareAndClear({ width, height, steps, touched }: Canvas, maxChange: number): boolean {
  const blocks = width / BLOCK;
  const inks = new Float64Array(blocks);
  const changes = new Float64Array(blocks);
  let isAlike = true;
  for (let row = 0; row < height; row++) {
    let before = 0;
    let after = 0;
    let ink = 0;
    let change = 0;
    for (let block = 0; block < blocks; block++) {
      const word = row * blocks + block;
      let column = 0;
      for (let bits = touched[word]; bits !== 0; bits &= bits - 1) {
        const next = 31 - Math.clz32(bits & -bits);
        inks[block] += ink * (next - column);
        changes[block] += change * (next - column);
        column = next;
        const at = 2 * (word * BLOCK + column);
        before += steps[at];
        after += steps[at + 1];
        steps[at] = steps[at + 1] = 0;
        ink = Math.abs(before - 2 * Math.floor(before / 2 + 0.5));
        change = Math.abs(after - before);
        if (change > maxChange) isAlike = false;
      }
      touched[word] = 0;
      inks[block] += ink * (BLOCK - column);
      changes[block] += change * (BLOCK - column);
    }
    if (row % BLOCK === BLOCK - 1) {
      for (let block = 0; block < blocks; block++) if (altersHairline(inks[block], changes[block])) isAlike = false;
      inks.fill(0);
      changes.fill(0);
    }
  }
  return isAlike;
}

/** A thin gap in a full block is a hairline too. */
function altersHairline(ink: number, change: number): boolean {
  return change > MIN_CHANGE && change > MAX_SHARE * Math.min(ink, BLOCK * BLOCK - ink);
}
