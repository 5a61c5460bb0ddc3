import type { Axis, Size } from "../model.js";

/** One source's pixels, or palette indexes, and where they go. All in the sheet's own pixels. */
export interface Patch extends Size {
  data: Uint8Array;
  x: number;
  y: number;
  repeat?: Axis;
}

/** Copies patches into one buffer of `depth` bytes a pixel, with `lead` spare bytes before each row. Gaps hold `gap`. */
export function compose(sheet: Size, patches: Patch[], depth: 1 | 4, lead: 0 | 1, gap: number = 0): Uint8Array {
  const rows = new Uint8Array((sheet.width * depth + lead) * sheet.height);
  if (gap !== 0) rows.fill(gap);

  // A short row is copied unit by unit, since a view for it would cost more. Where they line up, a unit is a pixel.
  const isWords = depth === 4 && lead === 0;
  const target = isWords ? new Int32Array(rows.buffer) : rows;
  const units = isWords ? 1 : depth;
  const copy = ({ data, width, height }: Patch, x: number, y: number): void => {
    const source = isWords ? new Int32Array(data.buffer, data.byteOffset, data.length / 4) : data;
    const left = Math.max(0, -x);
    const length = (Math.min(width, sheet.width - x) - left) * units;
    for (let row = Math.max(0, -y); row < Math.min(height, sheet.height - y); row++) {
      const from = (row * width + left) * units;
      const to = ((y + row) * sheet.width + x + left) * units + (y + row + 1) * lead;
      if (length > 32) target.set(source.subarray(from, from + length), to);
      else for (let at = 0; at < length; at++) target[to + at] = source[from + at];
    }
  };

  for (const patch of patches) {
    const { x, y, width, height, repeat } = patch;
    if (repeat === "x") for (let at = (x % width) - width; at < sheet.width; at += width) copy(patch, at, y);
    else if (repeat === "y") for (let at = (y % height) - height; at < sheet.height; at += height) copy(patch, x, at);
    else copy(patch, x, y);
  }
  return rows;
}
