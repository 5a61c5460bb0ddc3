import { PolymerError } from "../../errors.js";
import { type Size, type Stretching, wholePixels } from "../../model.js";
import { maxOf } from "../../support/order.js";
import { type Bitmap, filledOut, padTo, toBitmap } from "../../pixels/bitmap.js";
import { loadSharp } from "../../support/sharp.js";
import type { OpenImage, VectorBox } from "../../formats/source/source-format.js";
import { damaged } from "../../formats/source/open.js";

export interface OpenFile {
  path: string;
  density: number;
  image: OpenImage;
}

/** A source's size, and the box of a `size` option that it was scaled to fit. */
export interface Fitted extends Size {
  box?: Size;
}

/** A source whose files are open, and whose size in CSS pixels is known. */
export interface OpenSource extends Fitted {
  files: OpenFile[];
  /** How much a `size` option scales it, if there is one. */
  scale: number | undefined;
}

/** The whole CSS pixels that hold every file of a source. Each file may have been rounded to whole pixels. */
export function cssSize(files: OpenFile[]): Size {
  const [lowest, ...others] = files;
  for (const { path, density, image } of others) {
    const ratio = density / lowest.density;
    const fits = (side: keyof Size): boolean => {
      const gap = Math.abs(image[side] - lowest.image[side] * ratio);
      return gap <= 1 || gap < ratio;
    };
    if (fits("width") && fits("height")) continue;
    const wanted = wholePixels(lowest.image, ratio);
    throw new PolymerError(
      "source",
      `${path} is ${image.width}×${image.height}, but ${lowest.path} is ${lowest.image.width}×${lowest.image.height}, ` +
        `so at ${density}× it should be ${wanted.width}×${wanted.height}. Export one of them again.`,
    );
  }
  const side = (name: keyof Size): number =>
    maxOf(files, ({ image, density }) => Math.ceil(image[name] / density - 1e-9));
  return { width: side("width"), height: side("height") };
}

/** The file drawn for this density; else a vector, or the one with most detail. */
export function bestFileFor(files: OpenFile[], density: number): OpenFile {
  return (
    files.find((file) => file.density === density) ?? files.find((file) => file.image.vector) ?? files[files.length - 1]
  );
}

/** The source at one density, exactly `size` × `density` pixels. */
export async function bitmapAt(files: OpenFile[], size: Size, density: number, isPixelArt: boolean): Promise<Bitmap> {
  const file = bestFileFor(files, density);
  const { image, path, density: own } = file;
  const wanted = wholePixels(size, density);
  try {
    if (image.vector) return padTo(await image.vector.draw(ownBox(file), density), wanted);
    const bitmap = filledOut(await image.decode(image), wholePixels(size, own));
    return own === density ? bitmap : await resize(bitmap, wanted, isPixelArt);
  } catch (error) {
    throw damaged(path, error);
  }
}

/** A source that is scaled to `size`, at one density. It is made from the smallest file that has enough pixels. */
export async function fittedBitmapAt(
  files: OpenFile[],
  size: Fitted,
  density: number,
  isPixelArt: boolean,
): Promise<Bitmap> {
  const wanted = wholePixels(size, density);
  const { image, path } = fileToScale(files, wanted);
  try {
    if (image.vector) return await image.vector.draw(fittedBox(image.vector, size), density);
    const bitmap = await image.decode(image);
    return bitmap.width === wanted.width && bitmap.height === wanted.height
      ? bitmap
      : await resize(bitmap, wanted, isPixelArt);
  } catch (error) {
    throw damaged(path, error);
  }
}

/** What a map icon's markers say, in the box that its vector is drawn in. */
export async function stretchingOf(files: OpenFile[], size: Fitted): Promise<Stretching | undefined> {
  const file = files.find(({ image }) => image.vector);
  const vector = file?.image.vector;
  if (!vector?.stretchingAt || !file) return undefined;
  try {
    return await vector.stretchingAt(size.box ? fittedBox(vector, size) : ownBox(file));
  } catch (error) {
    throw damaged(file.path, error);
  }
}

function ownBox(file: OpenFile): VectorBox {
  return { ...cssSize([file]), scale: 1 / file.density };
}

function fittedBox(vector: Size, { width, height, box }: Fitted): VectorBox {
  const within = box ?? { width, height };
  return { width, height, scale: Math.min(within.width / vector.width, within.height / vector.height) };
}

export function fileToScale(files: OpenFile[], wanted: Size): OpenFile {
  const isEnough = ({ image }: OpenFile): boolean => image.width >= wanted.width && image.height >= wanted.height;
  const exact = files.find((file) => !file.image.vector && file.image.width === wanted.width && isEnough(file));
  return exact ?? files.find(({ image }) => image.vector) ?? files.find(isEnough) ?? files[files.length - 1];
}

/** sharp premultiplies, so no colour leaks from transparent pixels. Lanczos keeps detail; enlarged, it would ring. */
async function resize({ data, width, height }: Bitmap, size: Size, isPixelArt: boolean): Promise<Bitmap> {
  const sharp = await loadSharp();
  const resized = await sharp(data, { raw: { width, height, channels: 4 }, limitInputPixels: false })
    .resize(size.width, size.height, {
      fit: "fill",
      kernel: isPixelArt ? "nearest" : size.width < width ? "lanczos3" : "cubic",
    })
    .raw()
    .toBuffer();
  return toBitmap(resized, size.width, size.height);
}
