import { Bytes } from "../pixels";
import { MatchFinder } from "./match-finder";
import {
  distanceExtraBits,
  distanceSymbol,
  LENGTH_BITS,
  LENGTH_MASK,
  lengthExtraBits,
  lengthSymbol,
  LONGEST_MATCH,
  SHORTEST_MATCH,
  SymbolCounts,
} from "./symbols";

/** Prices are in sixteenths of a bit. */
const BIT = 16;
/** A gap of more bytes than this between places lies in a run, where a match is always at hand. */
const LONGEST_PIXEL = 4;

/** Chooses the cheapest tokens for a block: a shortest path over its places, which are the offsets where a token may start. */
export class Parser {
  /** Filled from the end. */
  readonly tokens: StaticArray<i32>;
  private readonly literalPrices: StaticArray<i32> = new StaticArray<i32>(286);
  private readonly lengthPrices: StaticArray<i32> = new StaticArray<i32>(LONGEST_MATCH + 1);
  private readonly distancePrices: StaticArray<i32> = new StaticArray<i32>(30);
  // For each place, the cheapest way there. Its last step is a match or none, and then literals up to the place.
  private readonly costs: StaticArray<i32>;
  private readonly origins: StaticArray<i32>;
  private readonly steps: StaticArray<i32>;

  constructor(
    private readonly rows: Bytes,
    private readonly finder: MatchFinder,
  ) {
    const room = finder.offsets.length;
    this.tokens = new StaticArray<i32>(room * LONGEST_PIXEL);
    this.costs = new StaticArray<i32>(room);
    this.origins = new StaticArray<i32>(room);
    this.steps = new StaticArray<i32>(room);
  }

  setPrices(counts: SymbolCounts): void {
    price(counts.literals, this.literalPrices);
    price(counts.distances, this.distancePrices);
    for (let length = SHORTEST_MATCH; length <= LONGEST_MATCH; length++)
      this.lengthPrices[length] = this.literalPrices[lengthSymbol(length)] + BIT * lengthExtraBits(length);
  }

  /** Returns where the block's tokens start. */
  parse(): i32 {
    this.costs.fill(i32.MAX_VALUE, 1);
    for (let place = 0; place < this.finder.places; place++) this.stepFrom(place);
    return this.trace();
  }

  @inline
  private stepFrom(place: i32): void {
    const finder = this.finder;
    const offsets = finder.offsets;
    const at = offsets[place];
    const lastMatch = finder.firstMatch[place + 1];
    if (offsets[place + 1] - at <= LONGEST_PIXEL) this.reach(place, place + 1, this.costs[place], at, 0);
    for (let match = finder.firstMatch[place]; match < lastMatch; match++) {
      const distance = finder.matches[match] >> LENGTH_BITS;
      const end = at + (finder.matches[match] & LENGTH_MASK);
      const cost =
        this.costs[place] + this.distancePrices[distanceSymbol(distance)] + BIT * distanceExtraBits(distance);
      for (let to = place + 1; to <= finder.places && offsets[to] < end + LONGEST_PIXEL; to++) {
        const length = min(end, offsets[to]) - at;
        if (length < SHORTEST_MATCH) continue;
        this.reach(place, to, cost + this.lengthPrices[length], end, (distance << LENGTH_BITS) | length);
        if (offsets[to] >= end) break;
      }
    }
  }

  @inline
  private reach(from: i32, to: i32, cost: i32, firstLiteral: i32, step: i32): void {
    for (let at = firstLiteral; at < this.finder.offsets[to]; at++) cost += this.literalPrices[this.rows[at]];
    if (cost >= this.costs[to]) return;
    this.costs[to] = cost;
    this.origins[to] = from;
    this.steps[to] = step;
  }

  private trace(): i32 {
    const rows = this.rows;
    const offsets = this.finder.offsets;
    const tokens = this.tokens;
    let first = tokens.length;
    for (let to = this.finder.places; to > 0; to = this.origins[to]) {
      const step = this.steps[to];
      for (let at = offsets[to] - 1; at >= offsets[this.origins[to]] + (step & LENGTH_MASK); at--) {
        // The match that follows may reach back into this pixel, most often over its alpha.
        const following = first < tokens.length ? tokens[first] : 0;
        const from = at - (following >> LENGTH_BITS);
        const mayGrow = following >= 256 && (following & LENGTH_MASK) < LONGEST_MATCH && from >= 0;
        if (mayGrow && rows[from] === rows[at]) tokens[first]++;
        else tokens[--first] = rows[at];
      }
      if (step !== 0) tokens[--first] = step;
    }
    return first;
  }
}

function price(counts: StaticArray<i32>, prices: StaticArray<i32>): void {
  let total = 1;
  for (let symbol = 0; symbol < counts.length; symbol++) total += counts[symbol];
  for (let symbol = 0; symbol < counts.length; symbol++)
    prices[symbol] = i32(f32(BIT) * max<f32>(1, Mathf.log2(f32(total) / (f32(counts[symbol]) + 0.5))));
}
