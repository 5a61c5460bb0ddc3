import { pixelsOf } from "../bitmap.js";
import type { Canvas, Spot } from "../canvas.js";
import { DEFLATE_WINDOW, LONGEST_MATCH, matchBits } from "../png/estimate.js";
import { distance, qualityOf, toPoint, toPoints } from "../quality.js";
import { type Palettised, remappedIn } from "./palettise.js";

/** The error that one saved bit is worth, as a share of a source's mean error per pixel. */
const ERROR_PER_BIT = 0.3;
/** No pixel takes on more error than this many bits are worth, so none stands out. */
const MOST_BITS_A_PIXEL = 10;
/** No source loses more than 1 dB. */
const MOST_GROWTH = 10 ** 0.1;
const TRANSPARENT_BITS = 2;

interface Account {
  spot: Spot;
  error: number;
  /** The error that the source may end with. */
  ceiling: number;
  bitsPerError: number;
}

/**
 * Rewrites rows of indexes so that deflate finds longer matches in them. A pixel often has a second colour that
 * is nearly as good as its nearest; this takes it where it carries on a run that came earlier in the sheet.
 * An exact source stays exact, and none falls below the sheet's worst. Returns each spot's new error.
 */
export function economise(rows: Uint8Array, canvas: Canvas, palette: Palettised, depth: number): number[] {
  const accounts = openAccounts(canvas, palette);
  const matcher = new Matcher(rows, canvas.width + 1, palette.colours, depth);
  const waiting = accounts
    .filter(({ error, spot }) => error > 0 && !spot.repeat)
    .toSorted((a, b) => b.spot.y - a.spot.y);
  let active: Account[] = [];
  for (let y = 0; y < canvas.height; y++) {
    active = active.filter(({ spot }) => y < spot.y + spot.bitmap.height);
    while (waiting.at(-1)?.spot.y === y) active.push(waiting.pop() as Account);
    matcher.rewriteRow(y, active);
  }
  return accounts.map(({ error }) => error);
}

function openAccounts({ spots }: Canvas, palette: Palettised): Account[] {
  const sources = spots.map((spot) => {
    const { error, visible } = remappedIn(palette, spot.bitmap);
    return { spot, error, mean: error / Math.max(1, visible), quality: qualityOf(error, spot.bitmap) };
  });
  const median = sources.map(({ mean }) => mean).toSorted((a, b) => a - b)[sources.length >> 1];
  const worst = sources.reduce((least, { quality }) => Math.min(least, quality), Infinity);
  return sources.map(({ spot, error, mean, quality }) => ({
    spot,
    error,
    ceiling: error * Math.min(MOST_GROWTH, 10 ** ((quality - worst) / 10) - 1e-9),
    bitsPerError: 1 / (ERROR_PER_BIT * Math.min(mean, median)),
  }));
}

/** A greedy LZ77 parse in which a match may be inexact, if the bits it saves outweigh the error it adds. */
class Matcher {
  readonly #rows: Uint8Array;
  readonly #stride: number;
  readonly #depth: number;
  readonly #colours: Float64Array;
  readonly #literalBits: Float64Array;
  readonly #newest = new Int32Array(1 << 16).fill(-DEFLATE_WINDOW);
  readonly #older = new Int32Array(DEFLATE_WINDOW);
  // For each byte of the current row: the original colour, its present error, and whose it is.
  readonly #points: Float64Array;
  readonly #errors: Float64Array;
  readonly #rates: Float64Array;
  readonly #owners: Int32Array;
  // The best match so far at the current position.
  #gain = 0;
  #length = 0;
  #distance = 1;

  constructor(rows: Uint8Array, stride: number, colours: Int32Array, depth: number) {
    this.#rows = rows;
    this.#stride = stride;
    this.#depth = depth;
    this.#colours = toPoints(colours);
    this.#literalBits = literalBits(rows);
    this.#points = new Float64Array(stride * 4);
    this.#errors = new Float64Array(stride);
    this.#rates = new Float64Array(stride);
    this.#owners = new Int32Array(stride);
  }

  rewriteRow(y: number, accounts: Account[]): void {
    const start = y * this.#stride;
    this.#rates.fill(0);
    accounts.forEach((account, owner) => this.#load(start, y, account, owner));
    for (let x = 1; x < this.#stride - 2;) {
      // Transparency has nothing to trade, and deflate needs no help with it.
      if (this.#rates[x] === 0) x++;
      else x += this.#step(start + x, x, accounts);
    }
  }

  #load(start: number, y: number, { spot, bitsPerError }: Account, owner: number): void {
    const { width } = spot.bitmap;
    const pixels = pixelsOf(spot.bitmap);
    for (let at = (y - spot.y) * width, x = spot.x + 1; x <= spot.x + width; at++, x++) {
      if (pixels[at] === 0) continue;
      toPoint(pixels[at], this.#points, x * 4);
      this.#errors[x] = distance(this.#points, x * 4, this.#colours, this.#rows[start + x] * 4);
      this.#rates[x] = bitsPerError;
      this.#owners[x] = owner;
    }
  }

  /** Takes the best match at `at`, if one pays, and returns the bytes that it covers. */
  #step(at: number, x: number, accounts: Account[]): number {
    const rows = this.#rows;
    const last = this.#distance;
    this.#gain = this.#length = 0;
    this.#consider(at, x, 1);
    if (last !== 1) this.#consider(at, x, last);
    if (last !== this.#stride) this.#consider(at, x, this.#stride);
    let from = this.#newest[rows[at] | (rows[at + 1] << 8)];
    for (let tries = 0; tries < this.#depth && at - from < DEFLATE_WINDOW; tries++) {
      this.#consider(at, x, at - from);
      from = this.#older[from % DEFLATE_WINDOW];
    }

    for (let offset = 0; offset < this.#length; offset++) {
      const index = rows[at + offset - this.#distance];
      if (index === rows[at + offset]) continue;
      const account = accounts[this.#owners[x + offset]];
      const error = account.error + this.#extraError(x + offset, index);
      if (error > account.ceiling) continue;
      account.error = error;
      rows[at + offset] = index;
    }

    const covered = Math.max(1, this.#length);
    for (let seen = at; seen < at + covered && seen + 1 < rows.length; seen++) {
      if (rows[seen] === 0) continue;
      const pair = rows[seen] | (rows[seen + 1] << 8);
      this.#older[seen % DEFLATE_WINDOW] = this.#newest[pair];
      this.#newest[pair] = seen;
    }
    return covered;
  }

  #consider(at: number, x: number, back: number): void {
    if (back > at || back >= DEFLATE_WINDOW) return;
    const rows = this.#rows;
    const most = Math.min(LONGEST_MATCH, this.#stride - x);
    let gain = -matchBits(back);
    for (let length = 0, from = at - back; length < most; length++) {
      const index = rows[from];
      const own = rows[at + length];
      // A match that overlaps itself repeats its first bytes.
      if (++from === at) from -= back;
      if (index !== own) {
        const rate = this.#rates[x + length];
        const price = rate === 0 ? Infinity : this.#extraError(x + length, index) * rate;
        if (price > MOST_BITS_A_PIXEL) return;
        gain -= price;
      }
      gain += this.#literalBits[own];
      if (gain > this.#gain && length >= 2) {
        this.#gain = gain;
        this.#length = length + 1;
        this.#distance = back;
      }
    }
  }

  #extraError(x: number, index: number): number {
    return distance(this.#points, x * 4, this.#colours, index * 4) - this.#errors[x];
  }
}

/** What each index costs outside a match. Runs are left out of the count, since matches take them. */
function literalBits(rows: Uint8Array): Float64Array {
  const counts = new Float64Array(256).fill(1);
  for (let at = 1; at < rows.length; at++) if (rows[at] !== rows[at - 1]) counts[rows[at]]++;
  const total = counts.reduce((sum, count) => sum + count, 0);
  return counts.map((count, index) => (index === 0 ? TRANSPARENT_BITS : Math.log2(total / count)));
}
