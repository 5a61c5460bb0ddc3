import type { Axis, Size } from "../model.js";

/** One source's pixels, or palette indexes, and where they go. All in the sheet's own pixels. */
export interface Tile extends Size {
  data: Uint8Array;
  x: number;
  y: number;
  repeat?: Axis;
}

/** Copies tiles into one buffer of `depth` bytes a pixel, with `lead` spare bytes before each row. */
export function compose(sheet: Size, tiles: Tile[], depth: 1 | 4, lead: 0 | 1): Uint8Array {
  const stride = sheet.width * depth + lead;
  const rows = new Uint8Array(stride * sheet.height);

  const copy = ({ data, width, height }: Tile, x: number, y: number): void => {
    const left = Math.max(0, -x);
    const length = (Math.min(width, sheet.width - x) - left) * depth;
    for (let row = Math.max(0, -y); row < Math.min(height, sheet.height - y); row++) {
      const from = (row * width + left) * depth;
      const to = (y + row) * stride + lead + (x + left) * depth;
      // A view for each short row would cost more than the copy.
      if (length > 64) rows.set(data.subarray(from, from + length), to);
      else for (let at = 0; at < length; at++) rows[to + at] = data[from + at];
    }
  };

  for (const tile of tiles) {
    const { x, y, width, height, repeat } = tile;
    if (repeat === "x") for (let at = (x % width) - width; at < sheet.width; at += width) copy(tile, at, y);
    else if (repeat === "y") for (let at = (y % height) - height; at < sheet.height; at += height) copy(tile, x, at);
    else copy(tile, x, y);
  }
  return rows;
}
