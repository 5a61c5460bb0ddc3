import { Bytes, firstOf } from "../pixels";
import { HuffmanCode } from "./huffman";
import {
  distanceExtraBits,
  distanceSymbol,
  END_OF_BLOCK,
  LENGTH_BITS,
  LENGTH_MASK,
  lengthExtraBits,
  lengthSymbol,
  SHORTEST_MATCH,
  SymbolCounts,
} from "./symbols";

// Deflate's block types (RFC 1951, section 3.2.3).
const STORED = 0;
const DYNAMIC = 2;
/** The order in which a header lists the lengths of its own code. */
const HEADER_ORDER: StaticArray<i32> = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];

/** Writes tokens as deflate blocks, each with Huffman codes of its own. */
export class BlockWriter {
  private readonly bytes: Bytes;
  private length: i32 = 0;
  private waiting: i32 = 0;
  private waitingBits: i32 = 0;

  constructor(room: i32) {
    this.bytes = new StaticArray<u8>(room);
  }

  write(tokens: StaticArray<i32>, first: i32, counts: SymbolCounts, isLast: bool): void {
    const literals = new HuffmanCode(counts.literals, 15);
    const distances = new HuffmanCode(counts.distances, 15);
    this.put(i32(isLast) | (DYNAMIC << 1), 3);
    this.putHeader(literals, distances);
    for (let at = first; at < tokens.length; at++) {
      const token = tokens[at];
      if (token < 256) {
        this.putSymbol(literals, token);
        continue;
      }
      const length = token & LENGTH_MASK;
      const distance = token >> LENGTH_BITS;
      this.putSymbol(literals, lengthSymbol(length));
      this.put(length - SHORTEST_MATCH, lengthExtraBits(length));
      this.putSymbol(distances, distanceSymbol(distance));
      this.put(distance - 1, distanceExtraBits(distance));
    }
    this.putSymbol(literals, END_OF_BLOCK);
  }

  /** Unless the stream has ended, an empty block brings it to a whole byte, where another writer's can follow. */
  finish(hasEnded: bool): void {
    if (!hasEnded) this.put(STORED << 1, 3);
    this.put(0, (8 - this.waitingBits) % 8);
    if (hasEnded) return;
    this.put(0, 16);
    this.put(0xffff, 16);
  }

  /** The lowest `bits` of `value`, 16 at most. */
  put(value: i32, bits: i32): void {
    this.waiting |= (value & ((1 << bits) - 1)) << this.waitingBits;
    for (this.waitingBits += bits; this.waitingBits >= 8; this.waitingBits -= 8) {
      assert(this.length < this.bytes.length);
      this.bytes[this.length++] = u8(this.waiting);
      this.waiting >>= 8;
    }
  }

  written(): Bytes {
    return firstOf(this.bytes, this.length);
  }

  private putHeader(literals: HuffmanCode, distances: HuffmanCode): void {
    const lengths: i32[] = [];
    for (let symbol = 0; symbol < literals.extent; symbol++) lengths.push(literals.lengths[symbol]);
    for (let symbol = 0; symbol < distances.extent; symbol++) lengths.push(distances.lengths[symbol]);
    const entries = runLengthEntries(lengths);
    const counts = new StaticArray<i32>(HEADER_ORDER.length);
    for (let at = 0; at < entries.length; at++) counts[entries[at] & 255]++;
    const code = new HuffmanCode(counts, 7);
    let listed = HEADER_ORDER.length;
    while (listed > 4 && code.lengths[HEADER_ORDER[listed - 1]] === 0) listed--;

    this.put(literals.extent - 257, 5);
    this.put(distances.extent - 1, 5);
    this.put(listed - 4, 4);
    for (let at = 0; at < listed; at++) this.put(code.lengths[HEADER_ORDER[at]], 3);
    for (let at = 0; at < entries.length; at++) {
      const symbol = entries[at] & 255;
      this.putSymbol(code, symbol);
      this.put(entries[at] >> 8, symbol < 16 ? 0 : symbol === 18 ? 7 : symbol - 14);
    }
  }

  private putSymbol(code: HuffmanCode, symbol: i32): void {
    this.put(code.codes[symbol], code.lengths[symbol]);
  }
}

/** Each is a symbol, with its extra bits above the lowest byte. 16 repeats a length, and 17 and 18 stand for zeros. */
function runLengthEntries(lengths: i32[]): i32[] {
  const entries: i32[] = [];
  for (let at = 0, run = 1; at < lengths.length; at += run) {
    const length = lengths[at];
    let maxRun = 1;
    if (length === 0) maxRun = 138;
    else if (at > 0 && length === lengths[at - 1]) maxRun = 6;
    maxRun = min(lengths.length - at, maxRun);
    for (run = 1; run < maxRun && lengths[at + run] === length;) run++;
    if (run < 3) run = 1;
    if (run === 1) entries.push(length);
    else if (length > 0) entries.push(16 | ((run - 3) << 8));
    else entries.push(run < 11 ? 17 | ((run - 3) << 8) : 18 | ((run - 11) << 8));
  }
  return entries;
}
