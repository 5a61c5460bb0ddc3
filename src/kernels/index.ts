// The loops over pixels, in AssemblyScript. As WebAssembly they are fast from their first call, where JavaScript
// would spend most of a small build waiting to be compiled. raster/kernels.ts calls them.

export { matchLossily } from "./colours/lossy-matching";
export { ownPalette } from "./colours/own-palette";
export { indexRows, remap } from "./colours/remap";
export { refinePalette } from "./colours/shared-palette";
export { deflateBand } from "./deflate/band";
export { estimateDeflated, estimateFiltered } from "./deflate/estimate";
export { fillsOf } from "./looks/fills";
export { chainByLikeness, thumbnailOf } from "./looks/likeness";
export { measureLooks } from "./looks/measure";
export { sampleOf, weightsOf } from "./looks/weights";

/** Room for an argument. Nothing is freed until `reset`, which follows every call. */
export function allocate(bytes: i32): usize {
  return __new(bytes, idof<StaticArray<u8>>());
}

export function reset(): void {
  heap.reset();
}
