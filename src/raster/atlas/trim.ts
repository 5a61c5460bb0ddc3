import { roundUp } from "../../layout/boxes.js";
import { wholePixels } from "../../model.js";
import { type Bitmap, crop, pixelsOf } from "../bitmap.js";
import type { Picture } from "../picture.js";

/** Without the margins that are clear at every density. The cut falls on multiples of `step`, which are whole pixels. */
export function trimmed(picture: Picture, densities: number[], step: number): Picture {
  const bounds = picture.bitmaps.flatMap((bitmap, at) => {
    const found = boundsOf(bitmap);
    return found ? [found.map((edge) => edge / densities[at])] : [];
  });
  const [x, y] = [0, 1].map((edge) =>
    bounds.length > 0 ? Math.floor(Math.min(...bounds.map((one) => one[edge])) / step) * step : 0,
  );
  // A frame with nothing in it stays, so that its animation keeps its length.
  const [right, bottom] = [2, 3].map((edge) => roundUp(Math.max(1, ...bounds.map((one) => one[edge])), step));
  const size = { width: Math.min(right, picture.width) - x, height: Math.min(bottom, picture.height) - y };
  if (size.width === picture.width && size.height === picture.height) return picture;

  const bitmaps = picture.bitmaps.map((bitmap, at) =>
    crop(bitmap, Math.round(x * densities[at]), Math.round(y * densities[at]), wholePixels(size, densities[at])),
  );
  const trim = { sourceSize: { width: picture.width, height: picture.height }, offset: { x, y } };
  return { ...picture, ...size, bitmaps, trim };
}

function boundsOf(bitmap: Bitmap): [left: number, top: number, right: number, bottom: number] | undefined {
  const { width, height } = bitmap;
  const pixels = pixelsOf(bitmap);
  let [left, top, right, bottom] = [width, height, 0, 0];
  for (let y = 0, row = 0; y < height; y++, row += width) {
    let [first, end] = [0, width];
    while (first < width && pixels[row + first] === 0) first++;
    if (first === width) continue;
    while (pixels[row + end - 1] === 0) end--;
    [left, top, right, bottom] = [Math.min(left, first), Math.min(top, y), Math.max(right, end), y + 1];
  }
  return bottom > 0 ? [left, top, right, bottom] : undefined;
}

/** A quarter turn clockwise. */
export function turned(picture: Picture): Picture {
  const bitmaps = picture.bitmaps.map((bitmap): Bitmap => {
    const { width, height } = bitmap;
    const result = { width: height, height: width, data: new Uint8Array(bitmap.data.length) };
    const [from, to] = [pixelsOf(bitmap), pixelsOf(result)];
    for (let y = 0; y < height; y++)
      for (let x = 0; x < width; x++) to[x * height + height - 1 - y] = from[y * width + x];
    return result;
  });
  return { ...picture, width: picture.height, height: picture.width, bitmaps };
}
