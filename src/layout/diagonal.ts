import { type Box, type LaidPage, type LayoutOptions, pageAround, type Placed } from "./boxes.js";

/** Corner to corner from the top left, so that nothing lies beside, above or below a box. */
export function diagonal<B extends Box>(boxes: B[], { padding, maxSize }: LayoutOptions): LaidPage<B>[] {
  const pages: Placed<B>[][] = [];
  let x = Infinity;
  let y = Infinity;
  for (const box of boxes) {
    if (x + box.width > maxSize || y + box.height > maxSize) {
      pages.push([]);
      x = y = 0;
    }
    pages[pages.length - 1].push({ box, x, y });
    x += box.width + padding;
    y += box.height + padding;
  }
  return pages.map(pageAround);
}

/** Corner to corner from the top right: the mirror image of `diagonal`. */
export function altDiagonal<B extends Box>(boxes: B[], options: LayoutOptions): LaidPage<B>[] {
  return diagonal(boxes, options).map((page) => ({
    ...page,
    placed: page.placed.map(({ box, x, y }) => ({ box, x: page.width - x - box.width, y })),
  }));
}
