import { readFileSync } from "node:fs";
import { packageFile } from "../support/package-file.js";

/** What src/kernels/index.ts exports, where each is described. An array goes in and comes out as a copy. */
interface Kernels {
  fillsOf(pixels: Pixels): Int32Array;
  weightsOf(pixels: Pixels, width: number): Uint8Array;
  sampleOf(pixels: Pixels, width: number, count: number, phase: number, scale: number): Int32Array;
  measureLooks(source: Pixels, frame: Pixels, width: number, limit: number): Float64Array;
  thumbnailOf(pixels: Pixels, width: number): Uint8Array;
  chainByLikeness(thumbnails: Uint8Array): Int32Array;
  ownPalette(pixels: Pixels, weights: Uint8Array, neighbour: Pixels, tolerance: number, rounds: number): Uint8Array;
  refinePalette(
    colours: Int32Array,
    pinned: number,
    sample: Int32Array,
    rounds: number,
    sore: Int32Array,
    fills: Int32Array,
    maxShift: number,
  ): Int32Array;
  remap(pixels: Pixels, colours: Int32Array): Uint8Array;
  matchLossily(
    sources: Pixels,
    frames: Pixels,
    weights: Uint8Array,
    width: number,
    bitsPerError: number,
    depth: number,
    sheetWidth: number,
    pitch: number,
    tries: number,
  ): Uint8Array;
  indexRows(pixels: Pixels, width: number, colours: Int32Array): Uint8Array;
  deflateBand(rows: Uint8Array, stride: number, depth: number, tries: number, passes: number, last: number): Uint8Array;
  estimateDeflated(data: Uint8Array): number;
  estimateFiltered(rows: Uint8Array, stride: number): number;
}

/** RGBA bytes. */
type Pixels = Uint8Array;

type Exports = Record<keyof Kernels | "allocate" | "reset", (...values: number[]) => number> & {
  memory: WebAssembly.Memory;
};

/** A wasm memory never shrinks, so one that a huge image has grown past this is let go. */
const MOST_KEPT_BYTES = 1 << 27;

let module: WebAssembly.Module | undefined;
let running: Exports | undefined;

function call(name: keyof Kernels, values: (number | ArrayBufferView)[], givesArray: boolean): number | ArrayBuffer {
  module ??= new WebAssembly.Module(readFileSync(packageFile("dist/kernels.wasm")));
  running ??= new WebAssembly.Instance(module).exports as Exports;
  const { memory, allocate, reset, [name]: kernel } = running;
  try {
    const result = kernel(
      ...values.map((value) => {
        if (typeof value === "number") return value;
        const address = allocate(value.byteLength) >>> 0;
        new Uint8Array(memory.buffer).set(new Uint8Array(value.buffer, value.byteOffset, value.byteLength), address);
        return address;
      }),
    );
    if (!givesArray) return result;
    // An array's length in bytes stands just before it.
    const start = result >>> 0;
    return memory.buffer.slice(start, start + new DataView(memory.buffer).getUint32(start - 4, true));
  } finally {
    reset();
    if (memory.buffer.byteLength > MOST_KEPT_BYTES) running = undefined;
  }
}

function bind<Name extends keyof Kernels>(name: Name, View?: new (buffer: ArrayBuffer) => unknown): Kernels[Name] {
  return ((...values: (number | ArrayBufferView)[]) =>
    View ? new View(call(name, values, true) as ArrayBuffer) : call(name, values, false)) as Kernels[Name];
}

export const kernels: Kernels = {
  fillsOf: bind("fillsOf", Int32Array),
  weightsOf: bind("weightsOf", Uint8Array),
  sampleOf: bind("sampleOf", Int32Array),
  measureLooks: bind("measureLooks", Float64Array),
  thumbnailOf: bind("thumbnailOf", Uint8Array),
  chainByLikeness: bind("chainByLikeness", Int32Array),
  ownPalette: bind("ownPalette", Uint8Array),
  refinePalette: bind("refinePalette", Int32Array),
  remap: bind("remap", Uint8Array),
  matchLossily: bind("matchLossily", Uint8Array),
  indexRows: bind("indexRows", Uint8Array),
  deflateBand: bind("deflateBand", Uint8Array),
  estimateDeflated: bind("estimateDeflated"),
  estimateFiltered: bind("estimateFiltered"),
};
