import type { SheetOptions } from "../../config/options.js";
import { DEFAULT_EFFORT, type EncodedSheet, type Format, type Memo, type RasterFormat } from "../../model.js";
import { leastBy, sumOf } from "../../support/order.js";
import { areaOf } from "../bitmap.js";
import { bitmapOf, type Canvas, withBitmaps } from "../canvas.js";
import type { Choice } from "../colours/choose.js";
import type { Colouring } from "../colours/colouring.js";
import { matchIndexes } from "../colours/shared-palette.js";
import { guaranteeOf, worstOf } from "../looks.js";
import { encodeLossily, type SheetFile, forBackground } from "./lossy-codecs.js";
import { coloursOf, exactPng, recolouredPng } from "./png-sheet.js";
import { recolouredWebp } from "./webp-sheet.js";
import { writeWithSharp } from "./with-sharp.js";

export interface SheetJob {
  canvas: Canvas;
  options: SheetOptions;
  choice: Choice;
  /** True when this is the only sheet being built. */
  alone: boolean;
  memo?: Memo;
}

/** Lossy matching of a shared palette works on the whole sheet, on one thread. Past this it needs more effort. */
const MOST_MATCHED_PIXELS = 4e6;
/** Past this it would take more memory than WebAssembly has. */
const NEVER_MATCHED_PIXELS = 1 << 26;
/** A lossless sheet may turn out this small against its estimate. */
const MISJUDGED = 0.55;

/** A PNG, and a WebP with no `quality`, lose detail by having fewer colours. The other formats have their own means. */
export function isRecoloured(format: Format, options: SheetOptions): boolean {
  if (!options.quantise || options.format === "jpg") return false;
  return format === "png" || (format === "webp" && options.quality === undefined);
}

/** The target's own format, and its alternates from the smallest up. */
export async function encodeFormats(job: SheetJob, density: number): Promise<EncodedSheet[]> {
  const { options } = job;
  const encode = async (format: RasterFormat): Promise<EncodedSheet> => ({
    ...(await encodeAs(format, job)),
    format,
    density,
  });
  const [main, ...alternates] = await Promise.all([options.format as RasterFormat, ...options.alternates].map(encode));
  return [main, ...alternates.toSorted((a, b) => a.data.length - b.data.length)];
}

async function encodeAs(format: RasterFormat, job: SheetJob): Promise<SheetFile> {
  const { canvas, options, choice } = job;
  const lossy = format === "png" ? undefined : await encodeLossily(canvas, format, options);
  if (lossy) return lossy;
  const candidates = isRecoloured(format, options) ? choice.candidates : [undefined];
  const files = await Promise.all(
    candidates.map((colouring) => (colouring ? recoloured(format, colouring, job) : exact(format, job))),
  );
  // A sample can make the lossless sheet seem much larger than it is, so a result that comes near it is not trusted.
  const doubtful = MISJUDGED * (choice.losslessRate ?? Infinity) * sumOf(canvas.tiles, ({ bitmap }) => areaOf(bitmap));
  if (files.every(({ data, worst }) => worst && data.length > doubtful)) files.push(await exact(format, job));
  // Between equals, the exact one wins.
  return leastBy(files, ({ data, worst }) => data.length + (worst ? 0.5 : 0));
}

async function exact(format: RasterFormat, { canvas, options, alone }: SheetJob): Promise<SheetFile> {
  const colours = options.map && coloursOf(canvas);
  // A map has two small sheets of few colours, on which oxipng would double the build's time to save 1%.
  if (colours)
    return { data: await recolouredPng(canvas, colours, { effort: options.optimise, alone }), encoding: "lossless" };
  const data =
    format === "png"
      ? await exactPng(canvas, { effort: options.optimise, alone })
      : await writeWithSharp(forBackground(bitmapOf(canvas), options), format, "lossless", options.optimise || 0);
  return { data, encoding: "lossless" };
}

async function recoloured(format: RasterFormat, colouring: Colouring, job: SheetJob): Promise<SheetFile> {
  const { options, alone, memo } = job;
  const effort = options.optimise || 0;
  const isTooLarge = areaOf(job.canvas) > (effort > DEFAULT_EFFORT ? NEVER_MATCHED_PIXELS : MOST_MATCHED_PIXELS);
  const frames = matchIndexes(job.canvas, colouring, isTooLarge ? 0 : effort, guaranteeOf(options));
  const canvas = withBitmaps(job.canvas, (_tile, at) => frames[at].bitmap);
  const colours = coloursOf(canvas);
  const worst = worstOf(canvas.tiles.map(({ name }, at) => ({ name, looks: frames[at].looks })));
  const data =
    format === "png"
      ? await recolouredPng(canvas, colours, { effort: options.optimise, alone, memo })
      : await recolouredWebp(canvas, Boolean(colours), effort);
  return { data, worst, encoding: !worst ? "lossless" : colours ? "8-bit" : "lossy" };
}
