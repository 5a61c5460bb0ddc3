import { inflateSync } from "node:zlib";
import type { Bitmap } from "../../pixels/bitmap.js";
import { type Chunk, chunkData } from "./chunks.js";

// PNG's colour types.
export const GREY = 0;
export const RGB = 2;
export const INDEXED = 3;
const GREY_ALPHA = 4;
const RGBA = 6;
/** Samples per pixel, by colour type. */
const CHANNELS = [1, 0, 3, 1, 2, 0, 4];
const OPAQUE = 0xff << 24;

/** Whether `decodePlain` reads this header's kind: at most 8 bits a sample, and not interlaced. */
export function isPlain(header: Buffer): boolean {
  const depth = header[8];
  const channels = CHANNELS[header[9]];
  const depthFits = depth === 8 ? channels > 0 : channels === 1 && (depth === 1 || depth === 2 || depth === 4);
  return depthFits && header[10] + header[11] + header[12] === 0;
}

/**
 * Decodes a plain PNG, and throws at anything amiss. For a small icon this is several times sooner than a call
 * into sharp or a wasm decoder, which spend most of their time setting up.
 */
export function decodePlain(chunks: Chunk[], width: number, height: number): Bitmap {
  const header = chunks[0].data;
  const depth = header[8];
  const type = header[9];
  const stride = Math.ceil((width * CHANNELS[type] * depth) / 8) + 1;
  const parts = chunks.filter((chunk) => chunk.type === "IDAT").map((chunk) => chunk.data);
  const size = stride * height;
  const rows = inflateSync(parts.length === 1 ? parts[0] : Buffer.concat(parts), {
    chunkSize: size + 64,
    maxOutputLength: size,
  });
  if (rows.length !== size) throw new Error("too few rows");

  const pixels = new Int32Array(width * height);
  const transparency = chunkData(chunks, "tRNS");
  const table =
    type === INDEXED ? paletteOf(chunks, transparency) : type === GREY ? greysOf(depth, transparency) : undefined;
  const key = type === RGB && transparency ? keyOf(transparency) : 0;
  for (let y = 0; y < height; y++) {
    const start = y * stride + 1;
    unfilter(rows, start, stride, CHANNELS[type]);
    if (table) lookUp(rows, start, pixels, y * width, width, depth, table);
    else if (type === RGBA) fromRgba(rows, start, pixels, y * width, width);
    else if (type === GREY_ALPHA) fromGreyAlpha(rows, start, pixels, y * width, width);
    else fromRgb(rows, start, pixels, y * width, width, key);
  }
  return { width, height, data: new Uint8Array(pixels.buffer) };
}

/** In place. `step` is the bytes of one pixel. */
function unfilter(rows: Uint8Array, start: number, stride: number, step: number): void {
  const end = start + stride - 1;
  const isFirst = start === 1;
  const filter = rows[start - 1];
  if (filter > 4) throw new Error("unknown filter");
  if (filter === 1 || (filter === 4 && isFirst)) {
    for (let at = start + step; at < end; at++) rows[at] += rows[at - step];
  } else if (filter === 2 && !isFirst) {
    for (let at = start; at < end; at++) rows[at] += rows[at - stride];
  } else if (filter === 3) {
    for (let at = start; at < end; at++)
      rows[at] += ((at < start + step ? 0 : rows[at - step]) + (isFirst ? 0 : rows[at - stride])) >> 1;
  } else if (filter === 4) {
    unfilterPaeth(rows, start, end, stride, step);
  }
}

function unfilterPaeth(rows: Uint8Array, start: number, end: number, stride: number, step: number): void {
  for (let channel = start; channel < start + step; channel++) {
    let left = 0;
    let corner = 0;
    for (let at = channel; at < end; at += step) {
      const above = rows[at - stride];
      const toLeft = Math.abs(above - corner);
      const toAbove = Math.abs(left - corner);
      const toCorner = Math.abs(above + left - 2 * corner);
      left = (rows[at] + (toLeft <= toAbove && toLeft <= toCorner ? left : toAbove <= toCorner ? above : corner)) & 255;
      rows[at] = left;
      corner = above;
    }
  }
}

function fromRgba(rows: Uint8Array, at: number, pixels: Int32Array, first: number, width: number): void {
  for (let to = first; to < first + width; to++, at += 4) {
    if (rows[at + 3] !== 0) pixels[to] = rows[at] | (rows[at + 1] << 8) | (rows[at + 2] << 16) | (rows[at + 3] << 24);
  }
}

function fromGreyAlpha(rows: Uint8Array, at: number, pixels: Int32Array, first: number, width: number): void {
  for (let to = first; to < first + width; to++, at += 2) {
    if (rows[at + 1] !== 0) pixels[to] = (rows[at] * 0x010101) | (rows[at + 1] << 24);
  }
}

function fromRgb(rows: Uint8Array, at: number, pixels: Int32Array, first: number, width: number, key: number): void {
  for (let to = first; to < first + width; to++, at += 3) {
    const pixel = rows[at] | (rows[at + 1] << 8) | (rows[at + 2] << 16) | OPAQUE;
    if (pixel !== key) pixels[to] = pixel;
  }
}

function lookUp(
  rows: Uint8Array,
  start: number,
  pixels: Int32Array,
  first: number,
  width: number,
  depth: number,
  table: Int32Array,
): void {
  const mask = (1 << depth) - 1;
  for (let x = 0, bit = 0; x < width; x++, bit += depth) {
    const index = (rows[start + (bit >> 3)] >> (8 - depth - (bit & 7))) & mask;
    if (index >= table.length) throw new Error("index outside the palette");
    pixels[first + x] = table[index];
  }
}

function paletteOf(chunks: Chunk[], alphas: Buffer | undefined): Int32Array {
  const rgb = chunkData(chunks, "PLTE") as Buffer;
  const table = new Int32Array(rgb.length / 3);
  for (let index = 0; index < table.length; index++) {
    const alpha = alphas && index < alphas.length ? alphas[index] : 255;
    if (alpha !== 0)
      table[index] = rgb[index * 3] | (rgb[index * 3 + 1] << 8) | (rgb[index * 3 + 2] << 16) | (alpha << 24);
  }
  return table;
}

function greysOf(depth: number, transparency: Buffer | undefined): Int32Array {
  const key = transparency?.readUInt16BE(0);
  const step = 255 / ((1 << depth) - 1);
  return new Int32Array(1 << depth).map((_, level) => (level === key ? 0 : (level * step * 0x010101) | OPAQUE));
}

function keyOf(transparency: Buffer): number {
  return transparency[1] | (transparency[3] << 8) | (transparency[5] << 16) | OPAQUE;
}
