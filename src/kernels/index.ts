// The loops over pixels, in AssemblyScript. As WebAssembly they are fast from their first call, where JavaScript
// would spend most of a small build waiting to be compiled. pixels/kernels.ts calls them.

export { matchLossily } from "./colours/lossy-matching";
export { perSourcePalette } from "./colours/per-source-palette";
export { indexRows, remap } from "./colours/remap";
export { refinePalette } from "./colours/shared-palette";
export { deflateBand } from "./deflate/band";
export { estimateDeflated, estimateFiltered } from "./deflate/estimate";
export { filterRows } from "./deflate/filters";
export { fillsOf } from "./metrics/fills";
export { chainByLikeness, thumbnailOf } from "./metrics/likeness";
export { measureErrors } from "./metrics/measure";
export { isGlow, roughnessOf } from "./metrics/roughness";
export { sampleOf, weightsOf } from "./metrics/weights";

/** Room for an argument. Nothing is freed until `reset`, which follows every call. */
export function allocate(bytes: i32): usize {
  return __new(bytes, idof<StaticArray<u8>>());
}

export function reset(): void {
  heap.reset();
}
