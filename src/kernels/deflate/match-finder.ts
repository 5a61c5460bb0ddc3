import { addressOf, Bytes, filled, slotOf } from "../pixels";
import { LENGTH_BITS, LONGEST_MATCH, SHORTEST_MATCH, WINDOW } from "./symbols";

/** The size of the hash tables. Larger ones miss fewer matches, and take more memory. */
const HASH_BITS = 15;
/** Inside a match that is this many places long, no other is looked for. */
const LONG_ENOUGH = 32;
/** More matches kept for a place give the parser more choice, and cost memory and time. */
const MAX_MATCHES_A_PLACE = 12;
/** Indexes are so cheap that in a run this short a match may well end, and another start, anywhere. */
const SHORT_RUN = 16;

/**
 * Finds deflate's matches in unfiltered PNG rows. A general compressor looks at every byte. This one looks only at
 * the places where the colour changes, which in a true-colour sheet of few colours is one byte in twenty.
 */
export class MatchFinder {
  /** How many places the present block has: where a token may start. */
  places: i32 = 0;
  /** Where each place is in the rows. One more marks the end of the block. */
  readonly offsets: StaticArray<i32>;
  /** Place `p` has the matches from `firstMatch[p]` up to `firstMatch[p + 1]`. */
  readonly firstMatch: StaticArray<i32>;
  readonly matches: StaticArray<i32>;
  private matchCount: i32 = 0;
  /** For each place, where its run of one colour ends. */
  private readonly runEnds: StaticArray<i32>;
  // Changes of colour are chained by the pixels on both sides of them.
  private readonly newestChange: StaticArray<i32> = filled<i32>(1 << HASH_BITS, -WINDOW);
  private readonly olderChange: StaticArray<i32> = new StaticArray<i32>(WINDOW);
  private readonly newestPixel: StaticArray<i32> = filled<i32>(1 << HASH_BITS, -WINDOW);
  private readonly newestRgb: StaticArray<i32> = filled<i32>(1 << HASH_BITS, -WINDOW);

  /** A row has `stride` bytes with its filter byte, and a pixel `depth`. `tries` changes are compared at each place. */
  constructor(
    private readonly rows: Bytes,
    private readonly stride: i32,
    private readonly depth: i32,
    private readonly tries: i32,
    placesInBlock: i32,
  ) {
    const room = min(rows.length, placesInBlock + stride) + 1;
    this.offsets = new StaticArray<i32>(room);
    this.firstMatch = new StaticArray<i32>(room);
    this.matches = new StaticArray<i32>(room * MAX_MATCHES_A_PLACE);
    this.runEnds = new StaticArray<i32>(room);
  }

  /** Goes on to the next whole rows, and returns where they end. */
  nextBlock(start: i32): i32 {
    const offsets = this.offsets;
    let end = start;
    this.places = this.matchCount = 0;
    for (; end < this.rows.length && this.places + this.stride < offsets.length; end += this.stride)
      this.addPlaces(end);
    const places = this.places;
    offsets[places] = end;

    for (let place = 0, covered = 0; place < places; place++) {
      const at = offsets[place];
      this.firstMatch[place] = this.matchCount;
      const isCovered = place + LONG_ENOUGH / 2 < places && offsets[place + LONG_ENOUGH / 2] < covered;
      const longest = this.search(at, this.runEnds[place], min(LONGEST_MATCH, end - at), isCovered);
      if (place + LONG_ENOUGH < places && at + longest >= offsets[place + LONG_ENOUGH]) covered = at + longest;
      if (offsets[place + 1] === this.runEnds[place]) this.remember(this.runEnds[place]);
    }
    this.firstMatch[places] = this.matchCount;
    return end;
  }

  /** The filter byte, and the first two pixels of each run. A long run has a place for each match that it takes. */
  private addPlaces(row: i32): void {
    const depth = this.depth;
    const unused = 32 - 8 * depth;
    const rowEnd = row + this.stride;
    const filter = this.places++;
    for (let start = row + 1, end = start; start < rowEnd; start = end) {
      const pixel = this.wordAt(start) << unused;
      do end += depth;
      while (end < rowEnd && this.wordAt(end) << unused === pixel);
      const step = depth === 1 && end - start <= SHORT_RUN ? 1 : LONGEST_MATCH;
      for (let at = start; at < end; at += at === start ? depth : step) {
        this.offsets[this.places] = at;
        this.runEnds[this.places++] = end;
      }
    }
    this.offsets[filter] = row;
    this.runEnds[filter] = this.runEnds[filter + 1];
  }

  /** Lists the matches at `at`, and returns the length of the longest. */
  private search(at: i32, runEnd: i32, maxLength: i32, isCovered: bool): i32 {
    const depth = this.depth;
    const full = this.matchCount + MAX_MATCHES_A_PLACE;
    let longest = this.offer(at, depth, maxLength, SHORTEST_MATCH - 1);
    if (isCovered || longest === maxLength) return longest;
    if (depth > 1 && longest < depth) {
      longest = this.offer(at, at - this.newestRgb[hashOf(this.wordAt(at) << 8)], maxLength, longest);
      if (longest < depth) longest = this.offer(at, at - this.newestPixel[hashOf(this.wordAt(at))], maxLength, longest);
    }
    // The row above is used so often that its code is short, so it is worth listing even when it is no longer.
    const above = this.offer(at, this.stride, maxLength, max(SHORTEST_MATCH - 1, longest - 1));
    let change = this.newestChange[this.slotOfChange(runEnd)];
    for (let tries = this.tries; tries > 0 && runEnd - change < WINDOW && this.matchCount < full; tries--) {
      const distance = runEnd - change;
      if (distance >= this.stride) longest = max(longest, above);
      if (longest === maxLength) break;
      longest = this.offer(at, distance, maxLength, longest);
      change = this.olderChange[change & (WINDOW - 1)];
    }
    return max(longest, above);
  }

  /** Lists the match at this distance if it is longer than `toBeat`, and returns the greater of the two. */
  @inline
  private offer(at: i32, distance: i32, maxLength: i32, toBeat: i32): i32 {
    if (distance > at || distance >= WINDOW || toBeat >= maxLength) return toBeat;
    if (this.rows[at + toBeat] !== this.rows[at + toBeat - distance]) return toBeat;
    const length = matchLength(addressOf(this.rows, at), distance, maxLength);
    if (length <= toBeat) return toBeat;
    this.matches[this.matchCount++] = (distance << LENGTH_BITS) | length;
    return length;
  }

  private remember(runEnd: i32): void {
    const slot = this.slotOfChange(runEnd);
    this.olderChange[runEnd & (WINDOW - 1)] = this.newestChange[slot];
    this.newestChange[slot] = runEnd;
    if (this.depth === 1) return;
    const last = runEnd - this.depth;
    this.newestPixel[hashOf(this.wordAt(last))] = this.newestRgb[hashOf(this.wordAt(last) << 8)] = last;
  }

  private slotOfChange(at: i32): i32 {
    // What lies past the rows differs from call to call, and must not decide anything.
    if (at + 4 > this.rows.length) return 0;
    const before = this.wordAt(at - this.depth);
    return hashOf(this.depth === 1 ? before << 8 : (before * 0x2545f491) ^ (this.wordAt(at) << 8));
  }

  private wordAt(at: i32): i32 {
    return load<i32>(addressOf(this.rows, at));
  }
}

/** It reads up to seven bytes past `maxLength`. */
export function matchLength(address: usize, distance: i32, maxLength: i32): i32 {
  for (let length = 0; length < maxLength; length += 8) {
    const difference = load<i64>(address + length) ^ load<i64>(address + length - distance);
    if (difference !== 0) return min(maxLength, length + (i32(ctz(difference)) >> 3));
  }
  return maxLength;
}

function hashOf(word: i32): i32 {
  return slotOf(word ^ (word >>> 15), HASH_BITS);
}
