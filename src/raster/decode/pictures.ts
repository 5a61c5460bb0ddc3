import type { SheetOptions } from "../../config/options.js";
import { roomRemedy } from "../../config/sheet-options.js";
import type { Decoded, EngineContext, EnginePlan } from "../../engine.js";
import { PolymerError, throwAll } from "../../errors.js";
import { largestSide } from "../../layout/lay-out.js";
import { fitWithin, type Size, type Source, type Stretching, wholePixels } from "../../model.js";
import { inLanes } from "../../support/limiter.js";
import { checkLimit, LIMITS } from "../../support/limits.js";
import { sumOf } from "../../support/order.js";
import { fileName } from "../../support/paths.js";
import { count, listSome } from "../../support/words.js";
import type { Bitmap } from "../bitmap.js";
import type { Picture } from "../picture.js";
import {
  bestFileFor,
  bitmapAt,
  cssSize,
  fileToScale,
  type Fitted,
  fittedBitmapAt,
  type OpenFile,
  stretchingOf,
} from "./densities.js";
import { openImage } from "./open.js";

interface Opened extends Fitted {
  files: OpenFile[];
  /** How much a `size` option scales it, if there is one. */
  scale: number | undefined;
  bitmaps?: Bitmap[];
  stretching?: Stretching;
}

export interface Pictures extends Decoded {
  pictures: Picture[];
  densities: number[];
}

/** Enough to keep sharp's threads busy, and few enough to bound the memory in flight. */
const AT_ONCE = 8;
/** Small SVGs that are asked for together are drawn together. */
const [SMALL_PIXELS, SMALL_AT_ONCE] = [1 << 14, 64];

/** The option, or else 1 and every density that a file is named for. */
function densitiesOf(inputs: Source[], option: number[] | false | undefined): number[] {
  const densities = option || [1, ...inputs.flatMap(({ files }) => files.map((file) => file.density))];
  return [...new Set(densities)].toSorted((a, b) => a - b);
}

/** Opens every source, checks sizes against the limits, and only then decodes. */
export async function decodePictures(
  { name: sprite, sources: inputs, options }: EnginePlan,
  { decoded, maxPixels = LIMITS.spritePixels, onStep }: EngineContext,
): Promise<Pictures> {
  const kept = decoded as Map<string, Opened> | undefined;
  const densities = densitiesOf(inputs, options.densities);
  const largest = largestSide(options.maxSize, densities);
  const [isPixelArt, hasMarkers] = [Boolean(options.atlas?.pixelArt), Boolean(options.map)];
  const boxOf = ({ override }: Source): Size | undefined => override?.size ?? options.size;
  const keyOf = (source: Source): string =>
    `${densities}${JSON.stringify([boxOf(source), isPixelArt, hasMarkers])}${source.files.map(({ path, density, hash }) => `\0${path}\0${density}${hash()}`)}`;
  // A bad file does not stop the others, so that one run names them all.
  const errors: PolymerError[] = [];
  const opened: Opened[] = [];
  await inLanes(inputs, AT_ONCE, errors, async (input, at) => {
    const source = kept?.get(keyOf(input)) ?? (await open(input, boxOf(input), hasMarkers));
    // A frame of an atlas is checked once it is trimmed.
    if (!options.atlas) checkFit(input, source, largest, densities, options);
    opened[at] = source;
  });

  const area = sumOf(densities, (density) => density ** 2);
  checkLimit(
    `Sprite "${sprite}"`,
    sumOf(opened, (source) => pixelsNeeded(source, area)),
    "pixels",
    maxPixels,
    "Split it, or use fewer densities.",
  );

  const areSmall = opened.every((source) => source.width * source.height * area < SMALL_PIXELS);
  await inLanes(opened, areSmall ? SMALL_AT_ONCE : AT_ONCE, errors, async (source, at) => {
    if (!source || source.bitmaps) return;
    const bitmaps: Bitmap[] = [];
    for (const density of densities)
      bitmaps.push(await (source.scale ? fittedBitmapAt : bitmapAt)(source.files, source, density, isPixelArt));
    if (hasMarkers) source.stretching = await stretchingOf(source.files, source);
    source.bitmaps = bitmaps;
    onStep?.("decoding", at + 1);
  });
  throwAll(errors);

  kept?.clear();
  if (kept) opened.forEach((source, at) => kept.set(keyOf(inputs[at]), source));
  const pictures = opened.map(({ width, height, bitmaps = [], scale, stretching }, at) => ({
    name: inputs[at].name,
    override: inputs[at].override,
    width,
    height,
    bitmaps,
    scale,
    stretching,
  }));
  const warnings = opened.flatMap(({ files }) => files.flatMap(({ image }) => image.warnings));
  return {
    pictures,
    densities,
    warnings: isPixelArt
      ? warnings
      : [
          ...warnings,
          ...blurWarning(sprite, opened, densities, hasMarkers),
          ...stretchWarning(sprite, opened, densities),
        ],
  };
}

async function open(input: Source, box: Size | undefined, hasMarkers: boolean): Promise<Opened> {
  const files: OpenFile[] = [];
  for (const { path, density, read } of input.files)
    files.push({ path, density, image: await openImage(read(), path, hasMarkers) });
  const { image, path } = files[files.length - 1];
  const own = cssSize(files);
  const { width, height } = box ? fitWithin(image.vector ?? image, box) : own;
  checkLimit(path, width * height, "pixels", LIMITS.sourcePixels, "Scale it down with `size`, or leave it out.");
  return { files, width, height, box, scale: box && width / own.width };
}

function checkFit(input: Source, source: Opened, largest: number, densities: number[], options: SheetOptions): void {
  const { position } = input.override ?? {};
  const inset = position && "pixels" in position ? position.pixels : 0;
  if (Math.max(source.width, source.height) + inset <= largest) return;
  const highest = densities[densities.length - 1];
  const { width, height } = wholePixels(source, highest);
  const size = `${width}×${height}${highest === 1 ? "" : ` at ${highest}×`}${inset ? `, ${inset} px in` : ""}`;
  throw new PolymerError(
    "source",
    `${input.files[0].path} is ${size}, and does not fit a sheet of maxSize ${options.maxSize}. ${roomRemedy(options)}`,
  );
}

/** `area` is the pixels that one CSS pixel takes over all the densities. */
function pixelsNeeded({ width, height, files }: Opened, area: number): number {
  const { image } = files[files.length - 1];
  return Math.max(image.vector ? 0 : image.width * image.height, Math.round(width * height * area));
}

function blurWarning(sprite: string, sources: Opened[], densities: number[], isMap: boolean): string[] {
  const highest = densities[densities.length - 1];
  const enlarged = sources
    .filter(({ scale }) => !scale)
    .map(({ files }) => bestFileFor(files, highest))
    .filter(({ image, density }) => !image.vector && density < highest)
    .map(({ path }) => path)
    .filter((path, at, all) => path !== all[at - 1]);
  if (enlarged.length === 0) return [];
  const example = fileName(enlarged[0]).replace(/(@[\d.]+x)?(?=\.\w+$)/, `@${highest}x`);
  return [
    `Sprite "${sprite}" enlarges ${count(enlarged.length, "source")} with no @${highest}x file, which will look soft: ` +
      `${listSome(enlarged)}. Add files such as ${example}, or ${isMap ? "use SVG" : "set `densities` to those that you have"}.`,
  ];
}

function stretchWarning(sprite: string, sources: Opened[], densities: number[]): string[] {
  const stretched = sources.flatMap((source) => {
    if (!source.scale) return [];
    const wanted = wholePixels(source, densities[densities.length - 1]);
    const { image, path } = fileToScale(source.files, wanted);
    return !image.vector && image.width < wanted.width && image.height < wanted.height ? path : [];
  });
  if (stretched.length === 0) return [];
  return [
    `Sprite "${sprite}" enlarges ${count(stretched.length, "source")} to fit \`size\`, which will look soft: ${listSome(stretched)}. Use larger files, or SVG.`,
  ];
}
