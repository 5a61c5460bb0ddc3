import { maxOf } from "../support/order.js";
import type { Box, LaidPage, LayoutOptions } from "./boxes.js";

/** Equal cells in reading order, so that an animation can step from frame to frame. */
export function grid<B extends Box>(boxes: B[], options: LayoutOptions): LaidPage<B>[] {
  const { padding, maxSize } = options;
  const stepX = maxOf(boxes, (box) => box.width) + padding;
  const stepY = maxOf(boxes, (box) => box.height) + padding;
  const wanted = options.columns ?? Math.ceil(Math.sqrt(boxes.length));
  const columns = Math.min(wanted, Math.floor((maxSize + padding) / stepX));
  const perPage = columns * Math.floor((maxSize + padding) / stepY);

  const pages: LaidPage<B>[] = [];
  for (let first = 0; first < boxes.length; first += perPage) {
    const cells = boxes.slice(first, first + perPage);
    pages.push({
      width: Math.min(columns, cells.length) * stepX - padding,
      height: Math.ceil(cells.length / columns) * stepY - padding,
      placed: cells.map((box, cell) => ({ box, x: (cell % columns) * stepX, y: Math.floor(cell / columns) * stepY })),
    });
  }
  return pages;
}
