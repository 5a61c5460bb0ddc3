import type { SheetOptions } from "../../config/options.js";
import { roomRemedy } from "../../config/sheet-options.js";
import { PolymerError, throwAll } from "../../errors.js";
import { openImage } from "../../formats/source/open.js";
import type { OpenSettings } from "../../formats/source/source-format.js";
import { largestSide } from "../../layout/lay-out.js";
import { fitWithin, type Size, type Source, type Stretching, wholePixels } from "../../model.js";
import type { Decoded, PipelineContext, PipelinePlan } from "../../pipeline.js";
import type { Bitmap } from "../../pixels/bitmap.js";
import type { Picture } from "../../pixels/picture.js";
import { inLanes } from "../../support/limiter.js";
import { checkLimit, LIMITS } from "../../support/limits.js";
import { sumOf } from "../../support/order.js";
import { bitmapAt, cssSize, fittedBitmapAt, type OpenFile, type OpenSource, stretchingOf } from "./densities.js";
import { enlargementWarnings } from "./enlargement.js";

export interface Pictures extends Decoded {
  pictures: Picture[];
  densities: number[];
}

/** Where a kind of sprite decodes in another way than a plain sheet does. */
export interface DecodeSettings extends OpenSettings {
  /** Scale by repeating pixels, which needs no warning. */
  isPixelArt?: boolean;
  /** A later stage may make a picture smaller, and checks that it fits a page. */
  mayBeOversized?: boolean;
  /** What to do about a missing `@2x` file, other than to add it. */
  densityRemedy?: string;
}

/** A watcher keeps these from build to build, with their pixels. */
interface Kept extends OpenSource {
  bitmaps?: Bitmap[];
  stretching?: Stretching;
}

/** Enough to keep sharp's threads busy, and few enough to bound the memory in flight. */
const AT_ONCE = 8;
/** Small SVGs that are asked for together are drawn together, so more small sources are decoded at once. */
const SMALL_AT_ONCE = 64;
const SMALL_PIXELS = 1 << 14;

/** Opens every source, checks sizes against the limits, and only then decodes. */
export async function decodePictures(
  { name: sprite, sources, options }: PipelinePlan,
  { decoded, maxPixels = LIMITS.spritePixels, onStep }: PipelineContext,
  settings: DecodeSettings = {},
): Promise<Pictures> {
  const kept = decoded as Map<string, Kept> | undefined;
  const densities = densitiesOf(sources, options.densities);
  const boxOf = ({ override }: Source): Size | undefined => override?.size ?? options.size;
  const keyOf = (source: Source): string => {
    const files = source.files.map(({ path, density, hash }) => [path, density, hash()]);
    return JSON.stringify([densities, boxOf(source), settings, files]);
  };

  // A bad file does not stop the others, so that one run names them all.
  const errors: PolymerError[] = [];
  const opened: Kept[] = [];
  const largest = largestSide(options.maxSize, densities);
  await inLanes(sources, AT_ONCE, errors, async (source, at) => {
    const one = kept?.get(keyOf(source)) ?? (await open(source, boxOf(source), settings));
    if (!settings.mayBeOversized) checkFit(source, one, largest, densities, options);
    opened[at] = one;
  });

  const pixelsPerCssPixel = sumOf(densities, (density) => density ** 2);
  const pixels = sumOf(opened, (one) => pixelsNeeded(one, pixelsPerCssPixel));
  checkLimit(`Sprite "${sprite}"`, pixels, "pixels", maxPixels, "Split it, or use fewer densities.");

  const areSmall = opened.every(({ width, height }) => width * height * pixelsPerCssPixel < SMALL_PIXELS);
  await inLanes(opened, areSmall ? SMALL_AT_ONCE : AT_ONCE, errors, async (one, at) => {
    if (!one || one.bitmaps) return;
    await decode(one, densities, settings);
    onStep?.("decoding", at + 1);
  });
  throwAll(errors);

  kept?.clear();
  if (kept) opened.forEach((one, at) => kept.set(keyOf(sources[at]), one));

  const pictures = opened.map(({ width, height, bitmaps = [], scale, stretching }, at): Picture => {
    const { name, override } = sources[at];
    return { name, override, width, height, bitmaps, scale, stretching, isExact: override?.isExact };
  });
  const warnings = opened.flatMap(({ files }) => files.flatMap(({ image }) => image.warnings));
  const { isPixelArt, densityRemedy = "set `densities` to those that you have" } = settings;
  if (!isPixelArt) warnings.push(...enlargementWarnings(sprite, opened, Math.max(...densities), densityRemedy));
  return { pictures, densities, warnings };
}

/** The option, or else 1 and every density that a file is named for. Lowest first. */
export function densitiesOf(sources: Source[], option: number[] | false | undefined): number[] {
  const densities = option || [1, ...sources.flatMap(({ files }) => files.map((file) => file.density))];
  return [...new Set(densities)].toSorted((a, b) => a - b);
}

async function open(source: Source, box: Size | undefined, settings: OpenSettings): Promise<OpenSource> {
  const files: OpenFile[] = [];
  for (const { path, density, read } of source.files)
    files.push({ path, density, image: await openImage(read(), path, settings) });
  const { image, path } = files[files.length - 1];
  const own = cssSize(files);
  const { width, height } = box ? fitWithin(image.vector ?? image, box) : own;
  checkLimit(path, width * height, "pixels", LIMITS.sourcePixels, "Scale it down with `size`, or leave it out.");
  return { files, width, height, box, scale: box && width / own.width };
}

async function decode(source: Kept, densities: number[], settings: DecodeSettings): Promise<void> {
  const draw = source.scale ? fittedBitmapAt : bitmapAt;
  const bitmaps: Bitmap[] = [];
  for (const density of densities)
    bitmaps.push(await draw(source.files, source, density, Boolean(settings.isPixelArt)));
  if (settings.hasMarkers) source.stretching = await stretchingOf(source.files, source);
  source.bitmaps = bitmaps;
}

function checkFit(source: Source, size: Size, largest: number, densities: number[], options: SheetOptions): void {
  const { position } = source.override ?? {};
  const inset = position && "pixels" in position ? position.pixels : 0;
  if (Math.max(size.width, size.height) + inset <= largest) return;
  const highest = densities[densities.length - 1];
  const { width, height } = wholePixels(size, highest);
  const found = `${width}×${height}${highest === 1 ? "" : ` at ${highest}×`}${inset ? `, ${inset} px in` : ""}`;
  throw new PolymerError(
    "source",
    `${source.files[0].path} is ${found}, and does not fit a sheet of maxSize ${options.maxSize}. ${roomRemedy(options)}`,
  );
}

/** The pixels of its bitmaps, or of its largest file if that has more. */
function pixelsNeeded({ width, height, files }: OpenSource, pixelsPerCssPixel: number): number {
  const { image } = files[files.length - 1];
  return Math.max(image.vector ? 0 : image.width * image.height, Math.round(width * height * pixelsPerCssPixel));
}
