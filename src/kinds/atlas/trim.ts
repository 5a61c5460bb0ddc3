import { roundUp } from "../../layout/boxes.js";
import type { TextureOptions } from "../../layout/textures.js";
import { wholePixels } from "../../model.js";
import { type Bitmap, crop, lazyBitmap, pixelHash, pixelsOf } from "../../pixels/bitmap.js";
import type { Picture } from "../../pixels/picture.js";

type Bounds = Record<"left" | "top" | "right" | "bottom", number>;

/**
 * Without the margins that are clear at every density, but for one `step` of each. An engine blends a turned or scaled
 * frame's edge with that, as it would in the file. The cut falls on multiples of `step`, which are whole pixels.
 */
export function trimmed(picture: Picture, densities: number[], step: number): Picture {
  const bounds = visibleBounds(picture, densities);
  // A picture with nothing in it keeps one pixel, so that its animation keeps its length.
  const { left, top, right, bottom } = bounds ?? { left: 0, top: 0, right: 1, bottom: 1 };
  const clear = bounds ? step : 0;
  const x = Math.max(0, Math.floor(left / step) * step - clear);
  const y = Math.max(0, Math.floor(top / step) * step - clear);
  const width = Math.min(roundUp(right, step) + clear, picture.width) - x;
  const height = Math.min(roundUp(bottom, step) + clear, picture.height) - y;
  if (width === picture.width && height === picture.height) return picture;

  const bitmaps = picture.bitmaps.map((bitmap, at) => {
    const density = densities[at];
    return crop(bitmap, Math.round(x * density), Math.round(y * density), wholePixels({ width, height }, density));
  });
  const trim = { sourceSize: { width: picture.width, height: picture.height }, offset: { x, y } };
  return { ...picture, width, height, bitmaps, trim };
}

/**
 * How far each side may reach into its margin. The clear step that trimming leaves can lie there, and its extrusion in
 * the padding, so that it costs no area.
 */
export function overhangOf({ width, height, trim }: Picture, { step, margin, padding }: TextureOptions): Bounds {
  if (!trim || Math.max(width, height) <= step || margin === 0 || padding === 0)
    return { left: 0, top: 0, right: 0, bottom: 0 };
  const { offset, sourceSize } = trim;
  return {
    left: offset.x > 0 ? step : 0,
    top: offset.y > 0 ? step : 0,
    right: offset.x + width < sourceSize.width ? step : 0,
    bottom: offset.y + height < sourceSize.height ? step : 0,
  };
}

/** The CSS pixels round all that shows at any density. Undefined if nothing does. */
function visibleBounds({ bitmaps }: Picture, densities: number[]): Bounds | undefined {
  const bounds = { left: Infinity, top: Infinity, right: 0, bottom: 0 };
  bitmaps.forEach((bitmap, at) => {
    const { width, height } = bitmap;
    const density = densities[at];
    const pixels = pixelsOf(bitmap);
    for (let y = 0; y < height; y++) {
      const row = y * width;
      let first = 0;
      while (first < width && pixels[row + first] === 0) first++;
      if (first === width) continue;
      let end = width;
      while (pixels[row + end - 1] === 0) end--;
      bounds.left = Math.min(bounds.left, first / density);
      bounds.top = Math.min(bounds.top, y / density);
      bounds.right = Math.max(bounds.right, end / density);
      bounds.bottom = Math.max(bounds.bottom, (y + 1) / density);
    }
  });
  return bounds.bottom > 0 ? bounds : undefined;
}

/** The picture after a quarter turn clockwise. */
export function rotated(picture: Picture): Picture {
  const bitmaps = picture.bitmaps.map((bitmap) => {
    const size = { width: bitmap.height, height: bitmap.width };
    return lazyBitmap(size, `${pixelHash(bitmap)} rotated from ${bitmap.width}`, () => rotatedPixels(bitmap));
  });
  return { ...picture, width: picture.height, height: picture.width, bitmaps };
}

function rotatedPixels(bitmap: Bitmap): Uint8Array {
  const { width, height } = bitmap;
  const from = pixelsOf(bitmap);
  const to = new Int32Array(from.length);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) to[x * height + height - 1 - y] = from[y * width + x];
  }
  return new Uint8Array(to.buffer);
}
