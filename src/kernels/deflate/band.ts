import { Bytes } from "../pixels";
import { BlockWriter } from "./block-writer";
import { MatchFinder } from "./match-finder";
import { Parser } from "./parser";
import { SymbolCounts } from "./symbols";

/** A block has Huffman codes of its own, and covers about this many places. */
const BLOCK_PLACES = 1 << 16;
/** The modulus of the Adler-32 checksum (RFC 1950). */
const ADLER_BASE: u32 = 65_521;

/**
 * Deflate blocks for some unfiltered PNG rows, which another band's can follow unless `isLast`. Four bytes after
 * them hold the two sums of Adler-32, both started from zero. Each block is parsed `passes` times, priced by the last.
 */
export function deflateBand(rows: Bytes, stride: i32, depth: i32, tries: i32, passes: i32, isLast: bool): Bytes {
  const finder = new MatchFinder(rows, stride, depth, tries, BLOCK_PLACES);
  const parser = new Parser(rows, finder);
  const writer = new BlockWriter(rows.length + rows.length / 4 + 1024);
  parser.setPrices(guessCounts(depth));
  for (let start = 0, end = 0; start < rows.length; start = end) {
    end = finder.nextBlock(start);
    // The first block has only a guess to start from.
    for (let left = passes + i32(start === 0); left > 0; left--) {
      const first = parser.parse();
      const counts = SymbolCounts.of(parser.tokens, first);
      parser.setPrices(counts);
      if (left === 1) writer.write(parser.tokens, first, counts, isLast && end === rows.length);
    }
  }
  writer.finish(isLast);
  putAdlerSums(rows, writer);
  return writer.written();
}

/** Matches are more common in true colour, where even a lone pixel can be copied. */
function guessCounts(depth: i32): SymbolCounts {
  const counts = new SymbolCounts();
  counts.literals.fill(4).fill(depth > 1 ? 120 : 24, 257);
  counts.distances.fill(1);
  return counts;
}

function putAdlerSums(bytes: Bytes, writer: BlockWriter): void {
  let low: u32 = 0;
  let high: u32 = 0;
  // In stretches short enough for the sums not to overflow.
  for (let start = 0; start < bytes.length; start += 4096) {
    for (let at = start, end = min(bytes.length, start + 4096); at < end; at++) high += low += u32(bytes[at]);
    low %= ADLER_BASE;
    high %= ADLER_BASE;
  }
  writer.put(low, 16);
  writer.put(high, 16);
}
