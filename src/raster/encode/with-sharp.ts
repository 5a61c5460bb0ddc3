import type { Sharp } from "sharp";
import { PolymerError } from "../../errors.js";
import type { RasterFormat } from "../../model.js";
import { type Bitmap, flatten, toBitmap } from "../bitmap.js";
import { bitmapOf, type Canvas } from "../canvas.js";
import { loadSharp } from "../codecs.js";
import { qualityIn } from "../palette/palettise.js";
import { measureQuality } from "../quality.js";
import { extendEdges } from "./edges.js";
import { type Encoded, type SheetJob, smallest, worstOf } from "./job.js";

type SharpFormat = Exclude<RasterFormat, "png">;
type Quality = number | "lossless";

const DEFAULT_QUALITY = { avif: 70, jpg: 85 };

/** `effort` is 0 to 6. Colour keeps its full resolution where the format allows, since icons have hard edges. */
const WRITERS: Record<SharpFormat, (image: Sharp, quality: Quality, effort: number) => Sharp> = {
  webp: (image, quality, effort) =>
    image.webp({
      effort: Math.min(6, effort * 2),
      ...(quality === "lossless" ? { lossless: true } : { quality, smartSubsample: effort > 0, exact: true }),
    }),
  avif: (image, quality, effort) =>
    image.avif({ effort, chromaSubsampling: "4:4:4", ...(quality === "lossless" ? { lossless: true } : { quality }) }),
  jpg: (image, quality, effort) =>
    image.removeAlpha().jpeg({ quality: Number(quality), mozjpeg: effort > 0, chromaSubsampling: "4:4:4" }),
};

/** A WebP, AVIF or JPEG sheet in which every source keeps `minQuality`. */
export async function encodeWithSharp(job: SheetJob, format: SharpFormat): Promise<Encoded> {
  const { options, palette } = job;
  // Alternates of a JPEG must look like it, so they get its background too.
  const background = options.format === "jpg" ? options.background : undefined;
  const opaque = (bitmap: Bitmap): Bitmap => (background ? flatten(bitmap, background) : bitmap);
  const canvas = { ...job.canvas, spots: job.canvas.spots.map((spot) => ({ ...spot, bitmap: opaque(spot.bitmap) })) };
  const sheet = opaque(bitmapOf(job.canvas));

  const sharp = await loadSharp();
  const write = ({ data, width, height }: Bitmap, quality: Quality): Promise<Buffer> => {
    const image = sharp(data, { raw: { width, height, channels: 4 }, limitInputPixels: false });
    return WRITERS[format](image, quality, options.optimise || 0).toBuffer();
  };

  const first =
    options.quality ??
    (format === "jpg" || (format === "avif" && options.quantise) ? DEFAULT_QUALITY[format] : undefined);
  if (first !== undefined) extendEdges(sheet, canvas);
  let closest: Encoded | undefined;
  for (const quality of first === undefined ? [] : risingFrom(first)) {
    const data = await write(sheet, quality);
    closest = { data, encoding: "lossy", worst: worstOf(canvas, await measure(data, canvas)) };
    if (!closest.worst || closest.worst.quality >= options.minQuality) return closest;
  }
  if (format === "jpg") {
    throw new PolymerError(
      "config",
      `JPEG cannot keep minQuality ${options.minQuality} for "${closest?.worst?.source}": at quality 100 it reaches ` +
        `${closest?.worst?.quality} dB. Lower \`minQuality\`, or use a PNG, WebP or AVIF target.`,
    );
  }

  const candidates = [write(sheet, "lossless").then((data): Encoded => ({ data, encoding: "lossless" }))];
  if (palette && !palette.exact) {
    const worst = worstOf(
      canvas,
      canvas.spots.map(({ bitmap }) => qualityIn(palette, bitmap)),
    );
    candidates.push(write(bitmapOf(canvas, palette), "lossless").then((data) => ({ data, worst, encoding: "8-bit" })));
  }
  return smallest(await Promise.all(candidates));
}

/** The quality asked for, then steps that close the gap to 100. */
function risingFrom(quality: number): number[] {
  return [...new Set([1, 0.6, 0.3, 0.12, 0].map((gap) => Math.round(100 - (100 - quality) * gap)))];
}

/** Decodes the file, so that the figures are those of the pixels that a browser gets. */
async function measure(file: Buffer, { width, height, spots }: Canvas): Promise<number[]> {
  const sharp = await loadSharp();
  const pixels = await sharp(file, { limitInputPixels: false }).toColourspace("srgb").ensureAlpha().raw().toBuffer();
  const sheet = toBitmap(pixels, width, height);
  return spots.map(({ bitmap, x, y }) => measureQuality(bitmap, sheet, x, y));
}
