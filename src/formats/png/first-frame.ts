import { type Chunk, writeChunks } from "./chunks.js";

/** The length of an fcTL chunk's data. */
const FRAME_CONTROL_BYTES = 26;

/** The frame that browsers show first, where an animated PNG's static image is only for old decoders. */
export function hiddenFirstFrame(chunks: Chunk[]): { png: Buffer; x: number; y: number; isWhole: boolean } | undefined {
  const indexOf = (name: string): number => chunks.findIndex(({ type }) => type === name);
  const control = indexOf("acTL");
  const still = indexOf("IDAT");
  const first = indexOf("fcTL");
  const isAnimated = control >= 0 && control <= still;
  if (!isAnimated || first < still || chunks[first].data.length < FRAME_CONTROL_BYTES) return undefined;
  const place = chunks[first].data;
  const later = chunks.slice(first + 1);
  const end = later.findIndex(({ type }) => type === "fcTL" || type === "IEND");
  const pixels = later.slice(0, end).filter(({ type }) => type === "fdAT");
  if (pixels.length === 0) return undefined;
  const isWhole = place.subarray(4, 12).equals(chunks[0].data.subarray(0, 8));
  const png = writeChunks([
    { type: "IHDR", data: Buffer.concat([place.subarray(4, 12), chunks[0].data.subarray(8)]) },
    ...chunks.slice(1, still).filter(({ type }) => type !== "acTL" && (isWhole || type !== "eXIf")),
    // Each starts with its number in the sequence.
    ...pixels.map(({ data }) => ({ type: "IDAT", data: data.subarray(4) })),
    { type: "IEND", data: Buffer.alloc(0) },
  ]);
  return { png, isWhole, x: place.readUInt32BE(12), y: place.readUInt32BE(16) };
}
