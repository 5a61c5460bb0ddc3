import type { Size } from "../../model.js";
import { areaOf } from "../../pixels/bitmap.js";
import { blenderFor, times } from "./blend.js";
import type { Cel, Cells, Document, Frame, Layer, Point, TileMasks } from "./document.js";

/** Gives the RGBA word at a point of a cel. */
type Image = Size & { at(x: number, y: number): number };

/** One frame's visible layers as RGBA bytes. `spend` is told of the pixels that are drawn, and may throw. */
export function flatten(document: Document, frame: Frame, spend: (pixels: number) => void): Uint8Array {
  const { layers, width, height, blendsGroups } = document;
  const isShown = (layer: Layer | undefined): boolean =>
    !layer || (layer.isVisible && isShown(layers[layer.parent ?? -1]));
  // A z-index moves a cel past that many layers, and wins a tie.
  const cels = frame.cels
    .filter((cel) => isShown(layers[cel.layer]))
    .toSorted((a, b) => a.layer + a.zIndex - (b.layer + b.zIndex) || a.zIndex - b.zIndex);

  const paint = (canvas: Int32Array, image: Image, { x: left, y: top }: Point, mode: number, opacity: number): void => {
    const blend = blenderFor(mode, opacity);
    const [right, bottom] = [Math.min(width, left + image.width), Math.min(height, top + image.height)];
    spend(Math.max(0, right - Math.max(0, left)) * Math.max(0, bottom - Math.max(0, top)));
    for (let y = Math.max(0, top); y < bottom; y++) {
      for (let x = Math.max(0, left); x < right; x++) {
        const pixel = image.at(x - left, y - top);
        if (pixel >>> 24 > 0) canvas[y * width + x] = blend(canvas[y * width + x], pixel);
      }
    }
  };

  /** The layer that holds this one and lies straight in `group`. */
  const memberOf = (group: number | undefined, layer: number): number =>
    blendsGroups && layers[layer].parent !== group ? memberOf(group, layers[layer].parent as number) : layer;

  const draw = (own: Cel[], group?: number): Int32Array => {
    const canvas = new Int32Array(width * height);
    const drawnGroups = new Set<number>();
    for (const cel of own) {
      const member = memberOf(group, cel.layer);
      const { blendMode, opacity } = layers[member];
      if (member === cel.layer) {
        // All of a cel is inflated, however little of it lies on the canvas.
        spend(Math.max(0, areaOf(cel.cells) - width * height));
        paint(canvas, imageOf(cel, document, frame), cel, blendMode, times(cel.opacity, opacity));
      } else if (!drawnGroups.has(member)) {
        drawnGroups.add(member);
        const inner = draw(
          own.filter((other) => other.layer !== member && memberOf(group, other.layer) === member),
          member,
        );
        paint(canvas, { width, height, at: (x, y) => inner[y * width + x] }, { x: 0, y: 0 }, blendMode, opacity);
      }
    }
    return canvas;
  };
  return new Uint8Array(draw(cels).buffer);
}

function imageOf(cel: Cel, document: Document, { palette }: Frame): Image {
  const { isBackground, tileset: id } = document.layers[cel.layer];
  const pixelsIn = (cells: Cells): Image => {
    const data = cells.read();
    const pixelAt = (at: number): number => {
      if (document.bytesPerPixel === 4) return data.readInt32LE(at * 4);
      if (document.bytesPerPixel === 2) return (data[at * 2] * 0x010101) | (data[at * 2 + 1] << 24);
      return data[at] === document.transparentIndex && !isBackground ? 0 : palette[data[at]];
    };
    return { width: cells.width, height: cells.height, at: (x, y) => pixelAt(y * cells.width + x) };
  };
  if (!cel.masks) return pixelsIn(cel.cells);

  const tileset = document.tilesets.get(id);
  if (!tileset) throw new Error("a tilemap has no tileset");
  return tiled(cel.cells, cel.masks, pixelsIn(tileset.cells), tileset.tile);
}

function tiled(map: Cells, masks: TileMasks, tiles: Image, { width, height }: Size): Image {
  const data = map.read();
  const at = (x: number, y: number): number => {
    const entry = data.readUIntLE(
      (Math.floor(y / height) * map.width + Math.floor(x / width)) * masks.bytes,
      masks.bytes,
    );
    const across = entry & masks.flipX ? width - 1 - (x % width) : x % width;
    const down = entry & masks.flipY ? height - 1 - (y % height) : y % height;
    const [column, row] = entry & masks.flipDiagonal ? [down, across] : [across, down];
    const top = ((entry & masks.id) >>> 0) * height;
    return column < width && row < height && top < tiles.height ? tiles.at(column, top + row) : 0;
  };
  return { width: map.width * width, height: map.height * height, at };
}
