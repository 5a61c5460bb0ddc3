import { distanceExtraBits, WINDOW } from "../deflate/symbols";
import { Point } from "../metrics/points";
import { Bytes, filled, firstOf, Pixels, slotOf } from "../pixels";
import { ColourIndex } from "./colour-index";
import { NEVER, RowErrors } from "./row-errors";

/** A row is parsed in stretches of this many pixels. */
const STRETCH = 64;
const HASH_BITS = 12;
const TRACKS = 61;
/** In true colour, the bits of a colour that cannot be copied from anywhere. */
const NEW_COLOUR_BITS: f32 = 18;

/**
 * Rewrites `images` so that deflate finds longer matches in them. A pixel often has a second colour that is nearly as
 * good as its first, and takes it where that carries on a run that came earlier. Flat pixels never change.
 * `bitsPerError` is what a squared error of 1, in a pixel of full weight, has to save. The sheet will have `depth` bytes
 * a pixel and `sheetWidth` pixels a row, and each source's neighbour lies `pitch` pixels to its left.
 */
export function matchLossily(
  sources: Pixels,
  images: Pixels,
  weights: Bytes,
  width: i32,
  bitsPerError: f32,
  feedback: f32,
  maxAlphaGap: i32,
  depth: i32,
  sheetWidth: i32,
  pitch: i32,
  tries: i32,
): Pixels {
  const index = new ColourIndex();
  const entries = index.numbersOf(images);
  const colours = firstOf(index.colours, index.size);
  const errors = new RowErrors(sources, weights, entries, colours, width, bitsPerError, feedback, maxAlphaGap);
  const matcher = new Matcher(entries, errors, width, depth, sheetWidth, pitch, tries);
  for (let row = 0; row < images.length; row += width) {
    errors.startRow(row);
    matcher.rewriteRow(row);
    errors.endRow();
  }
  for (let at = 0; at < images.length; at++) images[at] = colours[entries[at]];
  return images;
}

/** Finds the cheapest way through each stretch of a row, by literals and inexact matches, and applies it. */
class Matcher {
  /** Entries that look alike share a cell, so that matches which are only near can be looked up. */
  private readonly cells: StaticArray<i32>;
  private readonly literalBits: StaticArray<f32>;
  private readonly lengthBits: StaticArray<f32> = new StaticArray<f32>(STRETCH + 1);
  private readonly newestOfEntry: StaticArray<i32>;
  private readonly newestOfCell: StaticArray<i32> = filled<i32>(1 << HASH_BITS, -1);
  private readonly newestChange: StaticArray<i32> = filled<i32>(1 << HASH_BITS, -1);
  private readonly olderChange: StaticArray<i32>;
  // For each place in the stretch, the cheapest way there: its cost, and its last step's start, distance and entry.
  private readonly costs: StaticArray<f32> = new StaticArray<f32>(STRETCH + 1);
  private readonly origins: StaticArray<i32> = new StaticArray<i32>(STRETCH + 1);
  private readonly backs: StaticArray<i32> = new StaticArray<i32>(STRETCH + 1);
  private readonly lasts: StaticArray<i32> = new StaticArray<i32>(STRETCH + 1);
  // The matches that have been followed in this stretch, by their distance: how far each got, and its cost on the way.
  private readonly trackBacks: StaticArray<i32> = new StaticArray<i32>(TRACKS);
  private readonly trackEnds: StaticArray<i32> = new StaticArray<i32>(TRACKS);
  private readonly trackCosts: StaticArray<f32> = new StaticArray<f32>(TRACKS * STRETCH);
  private row: i32 = 0;
  private start: i32 = 0;
  private length: i32 = 0;

  constructor(
    private readonly entries: StaticArray<i32>,
    private readonly errors: RowErrors,
    private readonly width: i32,
    private readonly depth: i32,
    private readonly sheetWidth: i32,
    private readonly pitch: i32,
    private readonly tries: i32,
  ) {
    const count = errors.points.length;
    this.cells = new StaticArray<i32>(count);
    this.literalBits = literalBitsOf(entries, count);
    this.newestOfEntry = filled<i32>(count, -1);
    this.olderChange = new StaticArray<i32>(min(WINDOW, entries.length));
    for (let entry = 0; entry < count; entry++) this.cells[entry] = cellOf(errors.points[entry]);
    for (let length = 1; length <= STRETCH; length++)
      this.lengthBits[length] =
        depth > 1 ? Mathf.log2(f32(length)) : length < 3 ? NEVER : 1.3 * Mathf.log2(f32(length - 2));
  }

  rewriteRow(row: i32): void {
    this.row = row;
    let carried = 0;
    for (let x = 0; x < this.width; x += STRETCH) {
      this.start = row + x;
      this.length = min(STRETCH, this.width - x);
      this.search(carried);
      carried = this.backs[this.length];
      this.apply();
    }
  }

  /** The match that ended the stretch before is `carried` on at no cost. */
  private search(carried: i32): void {
    const entries = this.entries;
    const width = this.width;
    this.costs.fill(NEVER, 1);
    this.trackEnds.fill(0);
    this.lasts[0] = this.start > 0 ? entries[this.start - 1] : 0;
    if (carried > 0) this.follow(0, carried, 0);
    for (let x = 0; x < this.length; x++) {
      const at = this.start + x;
      if (this.isInsideFlatRun(x)) continue;
      this.reach(x, x + 1, this.costs[x] + this.literalCost(at), 0, entries[at]);
      this.follow(x, 1, this.depth > 1 ? 5 : 7);
      this.consider(x, width);
      this.consider(x, width - 1);
      this.consider(x, width + 1);
      this.consider(x, this.pitch);
      const cell = this.cells[entries[at]];
      if (this.depth > 1) this.consider(x, at - this.newestOfCell[cell]);

      let change = at + 1;
      while (change < this.start + this.length && this.cells[entries[change]] === cell) change++;
      let earlier = change < entries.length ? this.newestChange[this.slotOfChange(change)] : -1;
      for (let left = this.tries; left > 0 && earlier >= 0 && at - earlier < WINDOW; left--) {
        const back = change - earlier;
        if (back !== this.pitch && abs(back - width) > 1 && !this.consider(x, back)) break;
        earlier = this.olderChange[earlier & (WINDOW - 1)];
      }
    }
  }

  /** There is nothing to choose there, but for the last few indexes, from which a match may start. */
  @inline
  private isInsideFlatRun(x: i32): bool {
    const entries = this.entries;
    const at = this.start + x;
    const rates = this.errors.rates;
    if (x < 2 || rates[at - this.row] > 0 || rates[at - this.row - 1] > 0) return false;
    if (entries[at] !== entries[at - 1] || entries[at] !== entries[at - 2]) return false;
    return (
      this.depth > 1 || (x + 3 < this.length && entries[at] === entries[at + 1] && entries[at] === entries[at + 3])
    );
  }

  /** In true colour a lone pixel is still copied, if its colour is within reach. */
  @inline
  private literalCost(at: i32): f32 {
    const entry = this.entries[at];
    if (this.depth === 1) return this.literalBits[entry];
    const newest = this.newestOfEntry[entry];
    return newest < 0 ? NEW_COLOUR_BITS : min(NEW_COLOUR_BITS, this.matchBits(at, at - newest));
  }

  /** What deflate spends on the codes of a match, near enough, and on its distance in the sheet. */
  @inline
  private matchBits(at: i32, back: i32): f32 {
    const rows = this.sheetWidth === this.width ? 0 : (back - (at - this.row) + this.width - 1) / this.width;
    const bytes = (back + rows * (this.sheetWidth - this.width)) * this.depth;
    const codes: i32 = abs(back - this.width) <= 1 ? 5 : 7;
    return bytes >= WINDOW ? NEVER : f32(codes + distanceExtraBits(max(1, bytes)));
  }

  /** Returns false if the distance is out of deflate's reach. */
  private consider(x: i32, back: i32): bool {
    const at = this.start + x;
    if (back > at || back < 2 || (x > 0 && back === this.backs[x])) return true;
    const entry = this.entries[at - back];
    if (entry !== this.entries[at] && this.errors.price(at - this.row, entry) === NEVER) return true;
    const bits = this.matchBits(at, back);
    if (bits < NEVER && !this.isUnderWay(x, back, bits)) this.follow(x, back, bits);
    return bits < NEVER;
  }

  /** Whether a match at this distance already passes here, at no more cost than a new one would. */
  @inline
  private isUnderWay(x: i32, back: i32, bits: f32): bool {
    const track = i32(u32(back) % u32(TRACKS));
    if (this.trackBacks[track] !== back || x >= this.trackEnds[track]) return false;
    return this.trackCosts[track * STRETCH + x] <= this.costs[x] + bits + 2;
  }

  /** Offers a match to each place that it reaches. One whose `bits` are zero goes on from an earlier stretch. */
  private follow(x: i32, back: i32, bits: f32): void {
    const entries = this.entries;
    const errors = this.errors;
    const last = this.lasts[x];
    const column = this.start - this.row;
    let cost = this.costs[x] + bits;
    const track = i32(u32(back) % u32(TRACKS));
    this.trackBacks[track] = back;
    for (let to = x, at = this.start + x; to < this.length; to++, at++) {
      this.trackCosts[track * STRETCH + to] = cost;
      this.trackEnds[track] = to + 1;
      const entry = back === 1 ? last : entries[at - back];
      if (entry !== entries[at]) {
        cost += errors.price(column + to, entry);
        if (cost >= NEVER / 2 || cost > this.costs[to + 1] + 16) return;
      }
      this.reach(x, to + 1, bits === 0 ? cost : cost + this.lengthBits[to + 1 - x], back, entry);
    }
  }

  @inline
  private reach(from: i32, to: i32, cost: f32, back: i32, entry: i32): void {
    if (cost >= this.costs[to]) return;
    this.costs[to] = cost;
    this.origins[to] = from;
    this.backs[to] = back;
    this.lasts[to] = entry;
  }

  private apply(): void {
    const entries = this.entries;
    const backs = this.backs;
    for (let to = this.length; to > 0; to = this.origins[to])
      for (let x = this.origins[to] + 1; x < to; x++) backs[x] = backs[to];

    for (let x = 0, at = this.start; x < this.length; x++, at++) {
      // A match from within the stretch was priced on pixels that may have changed since.
      const copied = entries[max(0, at - backs[x + 1])];
      if (copied !== entries[at] && this.errors.price(at - this.row, copied) < NEVER) entries[at] = copied;
      const cell = this.cells[entries[at]];
      this.newestOfEntry[entries[at]] = this.newestOfCell[cell] = at;
      if (at === 0 || cell === this.cells[entries[at - 1]]) continue;
      const slot = this.slotOfChange(at);
      this.olderChange[at & (WINDOW - 1)] = this.newestChange[slot];
      this.newestChange[slot] = at;
    }
  }

  @inline
  private slotOfChange(at: i32): i32 {
    return slotOf((this.cells[this.entries[at - 1]] << HASH_BITS) | this.cells[this.entries[at]], HASH_BITS);
  }
}

/** Cells are four units of colour wide. */
function cellOf(point: Point): i32 {
  const coarse = i64x2.extract_lane(i16x8.shr_s(i16x8.add(i64x2.splat(point), i16x8.splat(16)), 5), 0);
  return slotOf(i32(coarse) ^ (i32(coarse >> 32) * 0x2545f491), HASH_BITS);
}

/** What each index costs outside a match. Runs are left out of the count, since matches take them. */
function literalBitsOf(entries: StaticArray<i32>, count: i32): StaticArray<f32> {
  const bits = filled<f32>(count, 1);
  let total = f32(count);
  for (let at = 1; at < entries.length; at++) {
    if (entries[at] === entries[at - 1]) continue;
    bits[entries[at]]++;
    total++;
  }
  for (let entry = 0; entry < count; entry++) bits[entry] = Mathf.log2(total / bits[entry]) + 0.5;
  return bits;
}
