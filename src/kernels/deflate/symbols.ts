// The alphabets of deflate (RFC 1951, section 3.2.5).

export const WINDOW = 32_768;
export const SHORTEST_MATCH = 3;
export const LONGEST_MATCH = 258;
export const END_OF_BLOCK = 256;

/** A token is a literal byte, or a match: its distance above this many bits, and its length within them. */
export const LENGTH_BITS = 9;
export const LENGTH_MASK = (1 << LENGTH_BITS) - 1;

export function lengthExtraBits(length: i32): i32 {
  return length === LONGEST_MATCH ? 0 : max(0, 29 - clz(length - SHORTEST_MATCH));
}

export function lengthSymbol(length: i32): i32 {
  const extra = lengthExtraBits(length);
  return length === LONGEST_MATCH ? 285 : 257 + 4 * extra + ((length - SHORTEST_MATCH) >> extra);
}

export function distanceExtraBits(distance: i32): i32 {
  return max(0, 30 - clz(distance - 1));
}

export function distanceSymbol(distance: i32): i32 {
  const extra = distanceExtraBits(distance);
  return 2 * extra + ((distance - 1) >> extra);
}

/** How often a block uses each symbol. Literals, the end of the block and lengths share one alphabet. */
export class SymbolCounts {
  readonly literals: StaticArray<i32> = new StaticArray<i32>(286);
  readonly distances: StaticArray<i32> = new StaticArray<i32>(30);

  static of(tokens: StaticArray<i32>, first: i32): SymbolCounts {
    const counts = new SymbolCounts();
    counts.literals[END_OF_BLOCK] = 1;
    for (let at = first; at < tokens.length; at++) {
      const token = tokens[at];
      counts.literals[token < 256 ? token : lengthSymbol(token & LENGTH_MASK)]++;
      if (token >= 256) counts.distances[distanceSymbol(token >> LENGTH_BITS)]++;
    }
    return counts;
  }
}
