// Decoders differ on what they make of a damaged PNG. So the quick one takes only files that break no rule, and a
// source gives one result whatever its size.
import { type Chunk, chunkData, hasRightSum } from "./chunks.js";
import { GREY, INDEXED, RGB } from "./decode.js";

/** The chunks that decide the pixels, in their order. Only the last may come more than once, and then in one run. */
const ORDER = ["IHDR", "PLTE", "tRNS", "IDAT"];
const ANCILLARY = /^[a-z][a-zA-Z][A-Z][a-zA-Z]$/;

/** `chunks` end with IEND. */
export function isWellFormed(chunks: Chunk[]): boolean {
  let lastRank = -1;
  for (let at = 0; at < chunks.length - 1; at++) {
    const { type } = chunks[at];
    const rank = ORDER.indexOf(type);
    if (rank < 0 && ANCILLARY.test(type)) continue;
    const isInOrder = rank > lastRank || (type === "IDAT" && chunks[at - 1].type === "IDAT");
    if (!isInOrder || !hasRightSum(chunks[at])) return false;
    lastRank = rank;
  }
  return lastRank === ORDER.length - 1 && hasRightTables(chunks);
}

/** Whether the palette and the transparency suit the colour type and the depth. */
function hasRightTables(chunks: Chunk[]): boolean {
  const depth = chunks[0].data[8];
  const type = chunks[0].data[9];
  const entries = (chunkData(chunks, "PLTE")?.length ?? 0) / 3;
  const key = chunkData(chunks, "tRNS");
  if (type === INDEXED) {
    const isPaletteRight = Number.isInteger(entries) && entries > 0 && entries <= 1 << depth;
    return isPaletteRight && (!key || (key.length > 0 && key.length <= entries));
  }
  if (chunkData(chunks, "PLTE")) return false;
  if (!key) return true;
  // A colour key has two bytes for each channel, and only an image with no alpha may have one.
  const channels = type === GREY ? 1 : type === RGB ? 3 : 0;
  const isInRange = key.every((byte, at) => byte < (at % 2 === 0 ? 1 : 1 << depth));
  return channels > 0 && key.length === 2 * channels && isInRange;
}
