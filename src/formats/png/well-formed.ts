// Decoders differ on what they make of a damaged PNG. So the quick one takes only files that break no rule, and a
// source gives one result whatever its size.
import { type Chunk, chunkData, hasRightSum } from "./chunks.js";
import { GREY, INDEXED, RGB } from "./decode.js";

/** The order of the chunks that decide the pixels. Any other chunk is ancillary, and is a dot here. */
const ORDER = /^IHDR\.*(PLTE\.*)?(tRNS\.*)?(IDAT)+\.*IEND$/;
const ANCILLARY = /^[a-z][a-zA-Z][A-Z][a-zA-Z]$/;

export function isWellFormed(chunks: Chunk[]): boolean {
  const order = chunks.map(({ type }) => (type !== "tRNS" && ANCILLARY.test(type) ? "." : type)).join("");
  const isEndEmpty = chunks[chunks.length - 1].data.length === 0;
  return ORDER.test(order) && isEndEmpty && hasRightTables(chunks) && chunks.every(hasRightSum);
}

/** Whether the palette and the transparency suit the colour type and the depth. */
function hasRightTables(chunks: Chunk[]): boolean {
  const [depth, type] = chunks[0].data.subarray(8, 10);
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
