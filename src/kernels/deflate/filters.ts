import { Bytes } from "../pixels";

/** PNG's number for the filter by the pixel above. */
const ABOVE = 2;

/**
 * Applies one of PNG's filters to RGBA rows, in place: that by the pixel above, or else Paeth's.
 * The first row is only there as the one above the second, and stays as it is.
 */
export function filterRows(rows: Bytes, stride: i32, filter: i32): Bytes {
  // Backwards, so that the pixels which a guess is made from are still unfiltered.
  for (let row = rows.length - stride; row > 0; row -= stride) {
    for (let at = row + stride - 1; at > row; at--) {
      const hasLeft = at - row > 4;
      const left = hasLeft ? i32(rows[at - 4]) : 0;
      const above = i32(rows[at - stride]);
      if (filter === ABOVE) rows[at] -= u8(above);
      else rows[at] -= u8(paeth(left, above, hasLeft ? i32(rows[at - stride - 4]) : 0));
    }
    rows[row] = u8(filter);
  }
  return rows;
}

function paeth(left: i32, above: i32, corner: i32): i32 {
  const toLeft = abs(above - corner);
  const toAbove = abs(left - corner);
  const toCorner = abs(left + above - 2 * corner);
  if (toLeft <= toAbove && toLeft <= toCorner) return left;
  return toAbove <= toCorner ? above : corner;
}
