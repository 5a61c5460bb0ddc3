import type { Bitmap } from "../../pixels/bitmap.js";
import type { Canvas } from "../../pixels/canvas.js";
import { compose } from "../../pixels/compose.js";

/** As far as a lossy codec's colour planes reach. */
const REACH = 2;

/**
 * Carries each frame's edge colours a little way into the gaps, in place, leaving alpha as it is. A lossy codec
 * blurs across that edge, and would otherwise draw a fringe of the gap's colour inside the frame.
 */
export function extendEdges({ data, width, height }: Bitmap, canvas: Canvas): void {
  const tiles = canvas.tiles.map(({ bitmap, x, y, repeat }) => ({
    ...bitmap,
    data: new Uint8Array(bitmap.width * bitmap.height).fill(1),
    x,
    y,
    repeat,
  }));
  const taken = compose(canvas, tiles, 1, 0);
  for (let ring = 1; ring <= REACH; ring++) {
    for (const tile of tiles) {
      const [right, bottom] = [tile.x + tile.width - 1, tile.y + tile.height - 1];
      for (let y = Math.max(0, tile.y - ring); y <= Math.min(height - 1, bottom + ring); y++) {
        const step = y === tile.y - ring || y === bottom + ring ? 1 : tile.width + 2 * ring - 1;
        for (let x = tile.x - ring; x <= right + ring; x += step) {
          if (x < 0 || x >= width || taken[y * width + x]) continue;
          const from = (Math.min(bottom, Math.max(tile.y, y)) * width + Math.min(right, Math.max(tile.x, x))) * 4;
          data.copyWithin((y * width + x) * 4, from, from + 3);
          taken[y * width + x] = 1;
        }
      }
    }
  }
}
