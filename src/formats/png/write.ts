import { promisify } from "node:util";
import { deflate } from "node:zlib";
import type { Scanlines } from "../../pixels/canvas.js";
import { type Chunk, writeChunks } from "./chunks.js";

/** PNG's colour types. */
const INDEXED = 3;
const RGBA = 6;

/** A plain PNG at a zlib level. Level 0 only stores, for oxipng to take further. */
export async function writePng(scanlines: Scanlines, level: number): Promise<Buffer> {
  const { rows } = scanlines;
  // Large pieces, because each one costs a round trip through the event loop.
  return pngAround(
    scanlines,
    await promisify(deflate)(rows, { level, chunkSize: Math.min(rows.length + 1024, 1 << 22) }),
  );
}

/** The file for rows that are compressed already. */
export function pngAround({ width, height, colours }: Omit<Scanlines, "rows">, data: Buffer): Buffer {
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 8, colours ? INDEXED : RGBA, 0, 0, 0]);
  header.writeUInt32BE(width, 0);
  header.writeUInt32BE(height, 4);
  return writeChunks([
    { type: "IHDR", data: header },
    ...(colours ? paletteChunks([...colours]) : []),
    { type: "IDAT", data },
    { type: "IEND", data: Buffer.alloc(0) },
  ]);
}

function paletteChunks(colours: number[]): Chunk[] {
  const rgb = Buffer.from(colours.flatMap((colour) => [colour, colour >> 8, colour >> 16]));
  const alphas = colours.map((colour) => colour >>> 24);
  const translucent = alphas.findLastIndex((alpha) => alpha < 255) + 1;
  const chunks: Chunk[] = [{ type: "PLTE", data: rgb }];
  if (translucent > 0) chunks.push({ type: "tRNS", data: Buffer.from(alphas.slice(0, translucent)) });
  return chunks;
}
