import type { LaidPage } from "../layout/boxes.js";
import type { Axis, Size } from "../model.js";
import { sumOf } from "../support/order.js";
import type { Bitmap } from "./bitmap.js";
import { compose } from "./compose.js";
import { scaled } from "./decode/densities.js";
import { type Palettised, remappedIn } from "./palette/palettise.js";
import type { Picture } from "./picture.js";
import type { Scanlines } from "./png/write.js";

export interface Spot {
  name: string;
  bitmap: Bitmap;
  x: number;
  y: number;
  repeat?: Axis;
}

/** A page at one density, in that density's pixels. */
export interface Canvas extends Size {
  spots: Spot[];
}

export function canvasOf(page: LaidPage<Picture>, densities: number[], at: number): Canvas {
  const density = densities[at];
  const spots = page.placed.map(({ box, x, y }) => ({
    name: box.name,
    bitmap: box.bitmaps[at],
    x: Math.round(x * density),
    y: Math.round(y * density),
    repeat: box.override?.repeat,
  }));
  return { ...scaled(page, density), spots };
}

/** The canvas as PNG rows: of indexes when there is a palette, else of pixels. */
export function scanlinesOf(canvas: Canvas, palette?: Palettised): Scanlines {
  const { width, height } = canvas;
  const dataOf = (bitmap: Bitmap): Uint8Array => (palette ? remappedIn(palette, bitmap).indexes : bitmap.data);
  return { width, height, colours: palette?.colours, rows: draw(canvas, dataOf, palette ? 1 : 4, 1) };
}

/** The canvas as one bitmap, in the palette's colours when there is one. */
export function bitmapOf(canvas: Canvas, palette?: Palettised): Bitmap {
  const dataOf = (bitmap: Bitmap): Uint8Array => {
    if (!palette) return bitmap.data;
    const pixels = new Int32Array(remappedIn(palette, bitmap).indexes).map((index) => palette.colours[index]);
    return new Uint8Array(pixels.buffer);
  };
  return { width: canvas.width, height: canvas.height, data: draw(canvas, dataOf, 4, 0) };
}

function draw(canvas: Canvas, dataOf: (bitmap: Bitmap) => Uint8Array, depth: 1 | 4, lead: 0 | 1): Uint8Array {
  const tiles = canvas.spots.map(({ bitmap, x, y, repeat }) => {
    return { width: bitmap.width, height: bitmap.height, data: dataOf(bitmap), x, y, repeat };
  });
  return compose(canvas, tiles, depth, lead);
}

export function hasGaps({ width, height, spots }: Canvas): boolean {
  const covered = ({ bitmap, repeat }: Spot): number =>
    (repeat === "x" ? width : bitmap.width) * (repeat === "y" ? height : bitmap.height);
  return sumOf(spots, covered) < width * height;
}
