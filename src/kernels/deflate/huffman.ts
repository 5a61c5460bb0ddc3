import { Bytes } from "../pixels";

/** A leaf is one number: its symbol in this many low bits, and its count above them. */
const SYMBOL_BITS = 9;

/** A canonical code in which no symbol takes more than `longest` bits. */
export class HuffmanCode {
  /** Zero for a symbol that is not used. */
  readonly lengths: Bytes;
  /** With their bits reversed, ready to be written. */
  readonly codes: StaticArray<u16>;

  constructor(counts: StaticArray<i32>, longest: i32) {
    const lengths = codeLengths(counts, longest);
    this.lengths = lengths;
    this.codes = canonicalCodes(lengths, longest);
  }

  /** How many symbols there are up to the last that is used. */
  get extent(): i32 {
    let extent = this.lengths.length;
    while (this.lengths[extent - 1] === 0) extent--;
    return extent;
  }
}

function codeLengths(counts: StaticArray<i32>, longest: i32): Bytes {
  const used: i32[] = [];
  for (let symbol = 0; symbol < counts.length; symbol++)
    if (counts[symbol] > 0) used.push((counts[symbol] << SYMBOL_BITS) | symbol);
  // Some decoders refuse a code of fewer than two symbols.
  for (let spare = 0; used.length < 2; spare++) if (counts[spare] === 0) used.push(spare);
  used.sort();

  // Raising the rarest counts flattens the tree, until it is shallow enough.
  let depths = depthsOf(used, 1);
  for (let floor = 2; depths[0] > longest; floor *= 2) depths = depthsOf(used, floor);
  const lengths = new StaticArray<u8>(counts.length);
  for (let leaf = 0; leaf < used.length; leaf++) lengths[used[leaf] & ((1 << SYMBOL_BITS) - 1)] = u8(depths[leaf]);
  return lengths;
}

/** Huffman's tree, for leaves in rising order. Joined nodes rise too, so two queues do for a heap. */
function depthsOf(leaves: i32[], floor: i32): StaticArray<i32> {
  const weights = new StaticArray<i32>(2 * leaves.length - 1);
  const parents = new StaticArray<i32>(weights.length);
  for (let leaf = 0; leaf < leaves.length; leaf++) weights[leaf] = max(floor, leaves[leaf] >> SYMBOL_BITS);
  for (let node = leaves.length, leaf = 0, joined = node; node < weights.length; node++) {
    for (let child = 0; child < 2; child++) {
      const isLeaf = leaf < leaves.length && (joined === node || weights[leaf] <= weights[joined]);
      const lightest = isLeaf ? leaf++ : joined++;
      parents[lightest] = node;
      weights[node] += weights[lightest];
    }
  }
  const depths = new StaticArray<i32>(weights.length);
  for (let node = weights.length - 2; node >= 0; node--) depths[node] = depths[parents[node]] + 1;
  return depths;
}

function canonicalCodes(lengths: Bytes, longest: i32): StaticArray<u16> {
  const next = new StaticArray<i32>(longest + 2);
  for (let symbol = 0; symbol < lengths.length; symbol++) if (lengths[symbol] > 0) next[lengths[symbol] + 1]++;
  for (let length = 1; length <= longest; length++) next[length] = (next[length - 1] + next[length]) << 1;
  const codes = new StaticArray<u16>(lengths.length);
  for (let symbol = 0; symbol < lengths.length; symbol++) {
    const length = i32(lengths[symbol]);
    const code = next[length]++;
    for (let bit = 0; bit < length; bit++) codes[symbol] = (codes[symbol] << 1) | u16((code >> bit) & 1);
  }
  return codes;
}
