import { readFileSync } from "node:fs";
import { startingModule } from "../support/machine-faults.js";
import { packageFile } from "../support/package-file.js";

/** What src/kernels/index.ts exports, where each is described. An array goes in and comes out as a copy. */
interface Kernels {
  fillsOf(pixels: Pixels): Int32Array;
  weightsOf(pixels: Pixels, width: number, fills: Int32Array): Uint8Array;
  sampleOf(pixels: Pixels, width: number, count: number, phase: number, scale: number): Int32Array;
  roughnessOf(pixels: Pixels, width: number): Uint8Array;
  isGlow(pixels: Pixels, width: number): number;
  measureErrors(
    source: Pixels,
    image: Pixels,
    roughness: Uint8Array,
    width: number,
    fills: Int32Array,
    blockLimit: number,
    bandLimit: number,
    isOnAnyGrid: number,
  ): Float64Array;
  thumbnailOf(pixels: Pixels, width: number): Uint8Array;
  chainByLikeness(thumbnails: Uint8Array): Int32Array;
  perSourcePalette(
    pixels: Pixels,
    weights: Uint8Array,
    roughness: Uint8Array,
    fills: Int32Array,
    neighbour: Pixels,
    tolerance: number,
    smoothTolerance: number,
    maxAlphaGap: number,
    rounds: number,
  ): Uint8Array;
  refinePalette(
    colours: Int32Array,
    pinned: number,
    sample: Int32Array,
    rounds: number,
    worst: Int32Array,
    fills: Int32Array,
    maxShift: number,
  ): Int32Array;
  remap(pixels: Pixels, colours: Int32Array, maxAlphaGap: number): Uint8Array;
  matchLossily(
    sources: Pixels,
    images: Pixels,
    weights: Uint8Array,
    width: number,
    bitsPerError: number,
    feedback: number,
    maxAlphaGap: number,
    depth: number,
    sheetWidth: number,
    pitch: number,
    tries: number,
  ): Uint8Array;
  indexRows(pixels: Pixels, width: number, colours: Int32Array): Uint8Array;
  deflateBand(rows: Uint8Array, stride: number, depth: number, tries: number, passes: number, last: number): Uint8Array;
  filterRows(rows: Uint8Array, stride: number, filter: number): Uint8Array;
  estimateDeflated(data: Uint8Array): number;
  estimateFiltered(rows: Uint8Array, stride: number): number;
}

/** RGBA bytes. */
type Pixels = Uint8Array;

type Exports = Record<keyof Kernels | "allocate" | "reset", (...values: number[]) => number> & {
  memory: WebAssembly.Memory;
};

/** A wasm memory never shrinks, so one that a huge image has grown past this is let go. */
const MAX_KEPT_BYTES = 1 << 27;

type Argument = number | ArrayBufferView;
type View = Uint8ArrayConstructor | Int32ArrayConstructor | Float64ArrayConstructor;

let module: WebAssembly.Module | undefined;
let running: Exports | undefined;
let heap: Buffer = Buffer.alloc(0);

/** The kernels' memory. A view of it is empty once the memory has grown. */
function heapOf({ memory }: Exports): Buffer {
  return heap.length > 0 ? heap : (heap = Buffer.from(memory.buffer));
}

function copyIn(wasm: Exports, value: Argument): number {
  if (typeof value === "number") return value;
  const address = wasm.allocate(value.byteLength) >>> 0;
  const bytes = value instanceof Uint8Array ? value : new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  heapOf(wasm).set(bytes, address);
  return address;
}

/** An array's length in bytes stands just before it. Small results share Node's pool, which spares the collector. */
function copyOut(wasm: Exports, address: number, View: View): ArrayBufferView {
  const bytes = Buffer.allocUnsafe(heapOf(wasm).readUInt32LE(address - 4));
  heap.copy(bytes, 0, address, address + bytes.length);
  if (View === Uint8Array) return bytes;
  return new View(bytes.buffer as ArrayBuffer, bytes.byteOffset, bytes.length / View.BYTES_PER_ELEMENT);
}

function instantiate(): Exports {
  module ??= new WebAssembly.Module(readFileSync(packageFile("dist/kernels.wasm")));
  return new WebAssembly.Instance(module).exports as Exports;
}

function bind<Name extends keyof Kernels>(name: Name, View?: View): Kernels[Name] {
  const kernel = (...values: Argument[]): Argument => {
    const wasm = (running ??= startingModule("Polymer's own WebAssembly", instantiate));
    try {
      const result = wasm[name](...values.map((value) => copyIn(wasm, value)));
      return View ? copyOut(wasm, result >>> 0, View) : result;
    } finally {
      wasm.reset();
      if (heapOf(wasm).length > MAX_KEPT_BYTES) [running, heap] = [undefined, Buffer.alloc(0)];
    }
  };
  return kernel as unknown as Kernels[Name];
}

export const kernels: Kernels = {
  fillsOf: bind("fillsOf", Int32Array),
  weightsOf: bind("weightsOf", Uint8Array),
  sampleOf: bind("sampleOf", Int32Array),
  roughnessOf: bind("roughnessOf", Uint8Array),
  isGlow: bind("isGlow"),
  measureErrors: bind("measureErrors", Float64Array),
  thumbnailOf: bind("thumbnailOf", Uint8Array),
  chainByLikeness: bind("chainByLikeness", Int32Array),
  perSourcePalette: bind("perSourcePalette", Uint8Array),
  refinePalette: bind("refinePalette", Int32Array),
  remap: bind("remap", Uint8Array),
  matchLossily: bind("matchLossily", Uint8Array),
  indexRows: bind("indexRows", Uint8Array),
  deflateBand: bind("deflateBand", Uint8Array),
  filterRows: bind("filterRows", Uint8Array),
  estimateDeflated: bind("estimateDeflated"),
  estimateFiltered: bind("estimateFiltered"),
};
