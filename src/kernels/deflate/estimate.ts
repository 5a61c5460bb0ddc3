import { addressOf, Bytes, filled, slotOf } from "../pixels";
import { matchLength } from "./match-finder";
import { LONGEST_MATCH, WINDOW } from "./symbols";

/** The size of the hash table. A larger one misses fewer matches, and takes longer to fill. */
const HASH_BITS = 15;
/** A shorter match is counted as literals, which cost about as much as its codes would. */
const SHORTEST_WORTH_COPYING = 4;

/** Roughly the bytes that deflate makes of `data`: greedy matches, and the entropy of what is left. */
export function estimateDeflated(data: Bytes): f64 {
  const newest = filled<i32>(1 << HASH_BITS, -WINDOW);
  const counts = new StaticArray<i32>(256);
  let bits: f64 = 0;
  let literals = 0;
  for (let at = 0, covered = 0; at + 3 < data.length; at++) {
    const slot = slotOf(load<i32>(addressOf(data, at)), HASH_BITS);
    const distance = at - newest[slot];
    newest[slot] = at;
    if (at < covered) continue;
    const length =
      distance < WINDOW ? matchLength(addressOf(data, at), distance, min(LONGEST_MATCH, data.length - at)) : 0;
    if (length < SHORTEST_WORTH_COPYING) {
      counts[data[at]]++;
      literals++;
    } else {
      // Two codes, and the distance's extra bits.
      bits += 38 - clz(distance);
      covered = at + length;
    }
  }
  for (let byte = 0; byte < 256; byte++)
    if (counts[byte] > 0) bits += counts[byte] * Math.log2(f64(literals) / counts[byte]);
  return bits / 8;
}

/**
 * Roughly the bytes that deflate makes of RGBA rows. It first filters them in place, each byte less the guess
 * left + above − corner, which does as well as PNG's filters.
 */
export function estimateFiltered(rows: Bytes, stride: i32): f64 {
  for (let at = rows.length - 1; at >= 4; at--)
    rows[at] -= rows[at - 4] + (at < stride + 4 ? 0 : rows[at - stride] - rows[at - stride - 4]);
  return estimateDeflated(rows);
}
