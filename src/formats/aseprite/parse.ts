// The layout of the file is in docs/ase-file-specs.md of Aseprite's own repository.
import { inflateSync } from "node:zlib";
import { PolymerError } from "../../errors.js";
import type { Size } from "../../model.js";
import { checkLimit, LIMITS } from "../../support/limits.js";
import { once } from "../../support/once.js";
import { asBuffer } from "../../support/text.js";
import { Cursor } from "./cursor.js";
import type { Cel, Cells, Document, Frame, Layer, SliceKey } from "./document.js";

const HEADER_BYTES = 128;
const FRAME_MAGIC = 0xf1fa;
/** The header's flags. */
const HAS_LAYER_OPACITY = 1;
const BLENDS_GROUPS = 2;
/** A layer's flags. */
const VISIBLE = 1;
const BACKGROUND = 8;
const REFERENCE = 64;
const LAYER_KINDS = ["image", "group", "tilemap"] as const;
const PALETTE_SIZE = 256;
/** Groups are drawn by recursion. */
const MAX_NESTING = 64;

export function parseAseprite(data: Uint8Array, path: string): Document {
  return new Parser(asBuffer(data), path).document;
}

class Parser {
  readonly document: Document;
  readonly #path: string;
  readonly #flags: number;
  /** The latest layer at each depth of nesting. */
  readonly #open: number[] = [];
  #hasNewPalette = false;

  constructor(data: Buffer, path: string) {
    const file = new Cursor(data);
    const header = new Cursor(file.bytes(HEADER_BYTES)).skip(6);
    const [frames, width, height, depth] = [header.word(), header.word(), header.word(), header.word()];
    if (frames * width * height === 0 || ![8, 16, 32].includes(depth)) throw new Error("its header is wrong");
    checkLimit(path, width * height, "pixels", LIMITS.sourcePixels, "Scale it down, or leave it out.");
    this.#path = path;
    this.#flags = header.dword();
    this.document = {
      width,
      height,
      bytesPerPixel: depth / 8,
      transparentIndex: header.skip(10).byte(),
      blendsGroups: Boolean(this.#flags & BLENDS_GROUPS),
      layers: [],
      frames: [],
      tilesets: new Map(),
      tags: [],
      slices: [],
    };
    for (let frame = 0; frame < frames; frame++) this.#frame(new Cursor(file.bytes(file.dword() - 4)));
  }

  #frame(cursor: Cursor): void {
    if (cursor.word() !== FRAME_MAGIC) throw new Error("a frame has no mark");
    const { frames } = this.document;
    const [oldCount, duration] = [cursor.word(), cursor.word()];
    const count = cursor.skip(2).dword() || oldCount;
    const frame: Frame = {
      duration,
      cels: [],
      palette: frames.at(-1)?.palette.slice() ?? new Int32Array(PALETTE_SIZE),
    };
    frames.push(frame);

    for (let at = 0; at < count; at++) {
      const chunk = new Cursor(cursor.bytes(cursor.dword() - 4));
      const type = chunk.word();
      if (type === 0x2004) this.#layer(chunk);
      else if (type === 0x2005) frame.cels.push(this.#cel(chunk));
      else if (type === 0x2018) this.#tags(chunk);
      else if (type === 0x2019) this.#palette(chunk, frame.palette);
      else if (type === 0x2022) this.#slice(chunk);
      else if (type === 0x2023) this.#tileset(chunk);
      else if ((type === 0x04 || type === 0x11) && !this.#hasNewPalette)
        readOldPalette(chunk, frame.palette, type === 0x04 ? 255 : 63);
    }
  }

  #layer(chunk: Cursor): void {
    const [flags, type, level] = [chunk.word(), chunk.word(), chunk.word()];
    const [blendMode, opacity] = [chunk.skip(4).word(), chunk.byte()];
    chunk.skip(3).string();
    const kind = LAYER_KINDS[type] as Layer["kind"] | undefined;
    if (!kind || level > Math.min(MAX_NESTING, this.#open.length)) throw new Error("a layer is wrong");

    const { layers } = this.document;
    const isBackground = Boolean(flags & BACKGROUND);
    this.#open.splice(level, Infinity, layers.length);
    layers.push({
      kind,
      parent: this.#open[level - 1],
      isVisible: (flags & (VISIBLE | REFERENCE)) === VISIBLE,
      isBackground,
      blendMode: isBackground ? 0 : blendMode,
      opacity: this.#flags & HAS_LAYER_OPACITY && !isBackground ? opacity : 255,
      tileset: kind === "tilemap" ? chunk.dword() : 0,
    });
  }

  #cel(chunk: Cursor): Cel {
    const { frames, layers, bytesPerPixel } = this.document;
    const [layer, x, y, opacity, type, zIndex] = [
      chunk.word(),
      chunk.short(),
      chunk.short(),
      chunk.byte(),
      chunk.word(),
      chunk.short(),
    ];
    chunk.skip(5);
    if (layer >= layers.length) throw new Error("a cel has no layer");
    if (type === 1) {
      const linked = frames[chunk.word()]?.cels.find((cel) => cel.layer === layer);
      if (!linked) throw new Error("a cel is linked to none");
      return { ...linked, zIndex };
    }

    const size = { width: chunk.word(), height: chunk.word() };
    const place = { layer, x, y, opacity, zIndex };
    if (type === 2) return { ...place, cells: this.#compressed(size, bytesPerPixel, chunk.bytes(chunk.left)) };
    if (type === 0) {
      const pixels = chunk.bytes(size.width * size.height * bytesPerPixel);
      return { ...place, cells: { ...size, read: () => pixels } };
    }
    const bytes = chunk.word() / 8;
    if (type !== 3 || ![1, 2, 4].includes(bytes)) throw new Error("a cel is of an unknown kind");
    const masks = { bytes, id: chunk.dword(), flipX: chunk.dword(), flipY: chunk.dword(), flipDiagonal: chunk.dword() };
    return { ...place, masks, cells: this.#compressed(size, bytes, chunk.skip(10).bytes(chunk.left)) };
  }

  #compressed(size: Size, bytesPerCell: number, data: Buffer): Cells {
    const cells = size.width * size.height;
    checkLimit(`A layer of ${this.#path}`, cells, "pixels", LIMITS.sourcePixels, "Crop it, or leave the file out.");
    const read = once(() => {
      const inflated = cells === 0 ? Buffer.alloc(0) : inflateSync(data, { maxOutputLength: cells * bytesPerCell });
      if (inflated.length < cells * bytesPerCell) throw new Error("a layer has too few pixels");
      return inflated;
    });
    return { ...size, read };
  }

  /** It may change only some of the entries. */
  #palette(chunk: Cursor, palette: Int32Array): void {
    this.#hasNewPalette = true;
    const [first, last] = [chunk.skip(4).dword(), chunk.dword()];
    chunk.skip(8);
    for (let entry = first; entry <= last; entry++) {
      const hasName = chunk.word() & 1;
      palette[entry] = chunk.long();
      if (hasName) chunk.string();
    }
  }

  #tags(chunk: Cursor): void {
    const count = chunk.word();
    chunk.skip(8);
    for (let at = 0; at < count; at++) {
      const [from, to, direction] = [chunk.word(), chunk.word(), chunk.byte()];
      const name = chunk.skip(12).string();
      this.document.tags.push({ name, from, to, isReversed: direction % 2 === 1, isPingPong: direction >= 2 });
    }
  }

  #slice(chunk: Cursor): void {
    const [count, flags] = [chunk.dword(), chunk.dword()];
    chunk.skip(4).string();
    const box = (): SliceKey["centre"] & object => ({
      x: chunk.long(),
      y: chunk.long(),
      width: chunk.dword(),
      height: chunk.dword(),
    });
    const keys: SliceKey[] = [];
    for (let at = 0; at < count; at++) {
      const key: SliceKey = { frame: chunk.dword(), ...box() };
      if (flags & 1) key.centre = box();
      if (flags & 2) key.pivot = { x: chunk.long(), y: chunk.long() };
      keys.push(key);
    }
    this.document.slices.push(keys);
  }

  #tileset(chunk: Cursor): void {
    const [id, flags, count] = [chunk.dword(), chunk.dword(), chunk.dword()];
    const tile = { width: chunk.word(), height: chunk.word() };
    const name = chunk.skip(16).string();
    if (!(flags & 2)) {
      throw new PolymerError(
        "source",
        `${this.#path} keeps its tileset "${name}" in another file. Save it with the tiles inside.`,
      );
    }
    if (flags & 1) chunk.skip(8);
    const strip = { width: tile.width, height: tile.height * count };
    const cells = this.#compressed(strip, this.document.bytesPerPixel, chunk.bytes(chunk.dword()));
    this.document.tilesets.set(id, { tile, cells });
  }
}

/** Runs of opaque colours, whose channels go up to `full`. */
function readOldPalette(chunk: Cursor, palette: Int32Array, full: number): void {
  let entry = 0;
  for (let runs = chunk.word(); runs > 0; runs--) {
    entry += chunk.byte();
    for (let left = chunk.byte() || PALETTE_SIZE; left > 0; left--) {
      const [red, green, blue] = [...chunk.bytes(3)].map((level) => Math.min(255, Math.round((level * 255) / full)));
      palette[entry++] = red | (green << 8) | (blue << 16) | (255 << 24);
    }
  }
}
