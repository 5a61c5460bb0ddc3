import type { EncodedSheet, Format, RasterFormat, SheetOptions } from "../../model.js";
import { count, formatQuality, listSome } from "../../support/words.js";
import type { Canvas } from "../canvas.js";
import { type Palettised, qualityIn } from "../palette/palettise.js";
import type { Encoded, SheetJob } from "./job.js";
import { encodePng } from "./png.js";
import { encodeWithSharp } from "./with-sharp.js";

/** A PNG, and a WebP with no `quality`, lose detail through a palette. The other formats have their own means. */
export function usesPalette(format: Format, options: SheetOptions): boolean {
  if (!options.quantise || options.format === "jpg") return false;
  return format === "png" || (format === "webp" && options.quality === undefined);
}

/** The target's own format, then the alternates that are smaller than it, smallest first. */
export async function encodeFormats(job: SheetJob, density: number): Promise<EncodedSheet[]> {
  const { options } = job;
  const encode = async (format: RasterFormat): Promise<EncodedSheet> => {
    const own = { ...job, palette: usesPalette(format, options) ? job.palette : undefined };
    const encoded: Encoded = await (format === "png" ? encodePng(own) : encodeWithSharp(own, format));
    return { ...encoded, format, density };
  };
  const [main, ...alternates] = await Promise.all([options.format as RasterFormat, ...options.alternates].map(encode));
  const smaller = alternates.filter(({ data }) => data.length < main.data.length);
  return [main, ...smaller.toSorted((a, b) => a.data.length - b.data.length)];
}

/** Says which sources keep a canvas from using the palette, or undefined if none does. */
export function paletteShortfall(canvas: Canvas, palette: Palettised, minQuality: number): string | undefined {
  const below = canvas.spots
    .map(({ name, bitmap }) => ({ name, quality: qualityIn(palette, bitmap) }))
    .filter(({ quality }) => quality < minQuality)
    .toSorted((a, b) => a.quality - b.quality);
  if (below.length === 0) return undefined;
  const figures = below.map(({ name, quality }) => `${name} (${formatQuality(quality)})`);
  return `one palette leaves ${count(below.length, "source")} below minQuality ${minQuality}: ${listSome(figures)}`;
}
