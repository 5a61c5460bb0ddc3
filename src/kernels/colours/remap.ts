import { toPoint } from "../metrics/points";
import { Bytes, Pixels } from "../pixels";
import { ColourIndex } from "./colour-index";
import { Palette } from "./palette";

/** Gives each pixel its nearest colour. There is no dithering: it would break flat areas, and cost bytes. */
export function remap(pixels: Pixels, colours: Pixels, maxAlphaGap: i32): Pixels {
  const palette = Palette.of(colours);
  let previous = 0;
  let nearest = 0;
  for (let at = 0; at < pixels.length; at++) {
    const pixel = pixels[at];
    if (pixel === 0) continue;
    if (pixel !== previous) nearest = colours[palette.nearestInAlpha(pixel, toPoint(pixel), maxAlphaGap)];
    previous = pixel;
    pixels[at] = nearest;
  }
  return pixels;
}

/** PNG rows of indexes, for pixels that are all among the colours. */
export function indexRows(pixels: Pixels, width: i32, colours: Pixels): Bytes {
  const index = new ColourIndex();
  index.numbersOf(colours);
  const rows = new StaticArray<u8>(pixels.length + pixels.length / width);
  for (let row = 0, to = 1; row < pixels.length; row += width, to++) {
    for (let at = row; at < row + width; at++, to++)
      rows[to] = at > row && pixels[at] === pixels[at - 1] ? rows[to - 1] : u8(index.numberOf(pixels[at]));
  }
  return rows;
}
