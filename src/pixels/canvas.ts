import type { LaidPage } from "../layout/boxes.js";
import { type Axis, type Size, wholePixels } from "../model.js";
import { sumOf } from "../support/order.js";
import { type Bitmap, extruded, flatten, paletteOf } from "./bitmap.js";
import { compose } from "./compose.js";
import { kernels } from "./kernels.js";
import type { Picture } from "./picture.js";

export interface Tile {
  name: string;
  bitmap: Bitmap;
  x: number;
  y: number;
  repeat?: Axis;
  /** No codec may change its pixels. */
  isExact?: boolean;
  /** Its pixels change gradually, so that a filter may compress them better. */
  isRamp?: boolean;
}

/** A page at one density, in that density's pixels. */
export interface Canvas extends Size {
  tiles: Tile[];
  /** How far the edge of each tile is repeated outward. */
  extrude?: number;
}

/** PNG rows before compression: each starts with its filter byte. */
export interface Scanlines extends Size {
  rows: Uint8Array;
  /** RGBA words, when the rows hold indexes and not pixels. */
  colours?: Int32Array;
}

/** Pixels are turned into indexes this many at a time, so that a huge sheet is never whole in true colour. */
const BAND_PIXELS = 1 << 20;

export function canvasOf(page: LaidPage<Picture> & Pick<Canvas, "extrude">, densities: number[], at: number): Canvas {
  const density = densities[at];
  const tiles = page.placed.map(({ box, x, y }) => ({
    name: box.name,
    bitmap: box.bitmaps[at],
    x: Math.round(x * density),
    y: Math.round(y * density),
    repeat: box.override?.repeat,
    isExact: box.isExact,
  }));
  return { ...wholePixels(page, density), tiles, extrude: Math.round((page.extrude ?? 0) * density) };
}

/** A copy of the canvas with other pixels in each tile. */
export function withBitmaps(canvas: Canvas, redraw: (tile: Tile, at: number) => Bitmap): Canvas {
  return { ...canvas, tiles: canvas.tiles.map((tile, at) => ({ ...tile, bitmap: redraw(tile, at) })) };
}

/** The canvas cut into equal bands of rows, each of at most about this many pixels. */
export function bandsOf(canvas: Canvas, pixels: number): Canvas[] {
  const count = Math.ceil((canvas.width * canvas.height) / pixels);
  if (count === 1) return [canvas];
  const { extrude = 0 } = canvas;
  const rows = Math.ceil(canvas.height / count);
  return Array.from({ length: Math.ceil(canvas.height / rows) }, (_, band) => {
    const top = band * rows;
    const height = Math.min(rows, canvas.height - top);
    const tiles = canvas.tiles
      .filter(
        ({ y, bitmap, repeat }) => repeat === "y" || (y - extrude < top + height && y + bitmap.height + extrude > top),
      )
      .map((tile) => ({ ...tile, y: tile.y - top }));
    return { width: canvas.width, height, tiles, extrude };
  });
}

/** The canvas as PNG rows: of indexes when there is a palette, which has all its colours, else of pixels. */
export function scanlinesOf(canvas: Canvas, colours?: Int32Array): Scanlines {
  const { width, height } = canvas;
  if (!colours) return { width, height, rows: draw(canvas, 1) };
  const bands = bandsOf(canvas, BAND_PIXELS).map((band) => kernels.indexRows(draw(band, 0), width, colours));
  return { width, height, colours, rows: bands.length === 1 ? bands[0] : Buffer.concat(bands) };
}

/** The canvas drawn, over a `background` colour if one is given. */
export function bitmapOf(canvas: Canvas, background?: number[]): Bitmap {
  const bitmap = { width: canvas.width, height: canvas.height, data: draw(canvas, 0) };
  return background ? flatten(bitmap, background) : bitmap;
}

function draw(canvas: Canvas, lead: 0 | 1): Uint8Array {
  const { extrude = 0 } = canvas;
  const patches = canvas.tiles.map(({ bitmap, x, y, repeat }) => {
    const { width, height, data } = extrude > 0 ? extruded(bitmap, extrude) : bitmap;
    return { width, height, data, x: x - extrude, y: y - extrude, repeat };
  });
  return compose(canvas, patches, 4, lead);
}

/** The canvas's colours, if they fit a palette. */
export function coloursOf(canvas: Canvas): Int32Array | undefined {
  const bitmaps = canvas.tiles.map(({ bitmap }) => bitmap);
  const colours = paletteOf(bitmaps, hasGaps(canvas));
  return colours && inPngOrder(colours);
}

/** Each colour once. Translucent ones come first, so that the rest need no alpha listed. */
export function inPngOrder(colours: Int32Array): Int32Array {
  const isOpaque = (colour: number): number => Number(colour >>> 24 === 255);
  return Int32Array.from(new Set(colours)).toSorted((a, b) => isOpaque(a) - isOpaque(b));
}

function hasGaps({ width, height, tiles }: Canvas): boolean {
  const covered = ({ bitmap, repeat }: Tile): number =>
    (repeat === "x" ? width : bitmap.width) * (repeat === "y" ? height : bitmap.height);
  return sumOf(tiles, covered) < width * height;
}
