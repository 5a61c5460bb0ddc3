import type { Size } from "../../model.js";

/** An edge is a step of at least this, between two flat areas, that runs for this many CSS pixels. */
const MIN_STEP = 32;
const MAX_FLAT_STEP = 6;
const MIN_EDGE_LENGTH = 2;

/** The length of the straight edges that lie on whole or half CSS pixels of one axis. */
export function sharpEdges(rgba: Buffer, pixels: Size, side: keyof Size, density: number): number {
  const step = side === "width" ? 4 : pixels.width * 4;
  const along = side === "width" ? pixels.width * 4 : 4;
  const length = side === "width" ? pixels.height : pixels.width;
  const stepAt = (at: number): number => {
    const before = at - step;
    let most = Math.abs(rgba[at + 3] - rgba[before + 3]);
    for (let channel = 0; channel < 3; channel++)
      most = Math.max(
        most,
        Math.abs(rgba[at + channel] * rgba[at + 3] - rgba[before + channel] * rgba[before + 3]) / 255,
      );
    return most;
  };
  let total = 0;
  const spacing = Math.max(1, density / 2);
  for (let line = 2; line <= pixels[side] - density && line < pixels[side] - 1; line += spacing) {
    let run = 0;
    for (let place = 0; place < length; place++) {
      const at = line * step + place * along;
      const isEdge = stepAt(at) >= MIN_STEP && stepAt(at - step) <= MAX_FLAT_STEP && stepAt(at + step) <= MAX_FLAT_STEP;
      run = isEdge ? run + 1 : 0;
      if (run >= MIN_EDGE_LENGTH * density) total++;
    }
  }
  return total;
}
