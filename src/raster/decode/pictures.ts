import { allOrEveryError, PolymerError } from "../../errors.js";
import { largestSide } from "../../layout/lay-out.js";
import type { Input, SheetOptions, Size } from "../../model.js";
import { createGate } from "../../support/gate.js";
import { checkLimit, LIMITS } from "../../support/limits.js";
import { sumOf } from "../../support/order.js";
import { count, listSome } from "../../support/words.js";
import type { Bitmap } from "../bitmap.js";
import type { Picture } from "../picture.js";
import { bestFileFor, bitmapAt, cssSize, type OpenFile, scaled } from "./densities.js";
import { openImage } from "./open.js";

interface Opened extends Size {
  files: OpenFile[];
  bitmaps?: Bitmap[];
}

/** One sprite's sources from its last build, by content. A watcher holds one, so that an edit decodes one file. */
export type KeptSources = Map<string, Opened>;

export interface DecodeContext {
  kept?: KeptSources;
  maxPixels?: number;
  onStep?(step: "decoding", done: number): void;
}

export interface Decoded {
  pictures: Picture[];
  densities: number[];
  warnings: string[];
}

/** Enough to keep sharp's threads busy, and few enough to bound the memory in flight. */
const AT_ONCE = 8;

/** The option, or else 1 and every density that a file is named for. */
export function densitiesOf(inputs: Input[], option: SheetOptions["densities"]): number[] {
  const densities = option || [1, ...inputs.flatMap(({ files }) => files.map((file) => file.density))];
  return [...new Set(densities)].toSorted((a, b) => a - b);
}

/** Opens every source, checks sizes against the limits, and only then decodes. */
export async function decodePictures(
  sprite: string,
  inputs: Input[],
  options: SheetOptions,
  { kept = new Map(), maxPixels = LIMITS.spritePixels, onStep }: DecodeContext,
): Promise<Decoded> {
  const densities = densitiesOf(inputs, options.densities);
  const gate = createGate(AT_ONCE);
  const keys = inputs.map(({ files }) =>
    [densities, ...files.map((file) => [file.path, file.density, file.hash])].join("\0"),
  );
  const opening = inputs.map((input, at) =>
    gate(async () => checkFit(input, kept.get(keys[at]) ?? (await open(input)), densities, options.maxSize)),
  );

  const opened = (await Promise.allSettled(opening)).flatMap((one) => (one.status === "fulfilled" ? [one.value] : []));
  const pixels = sumOf(opened, (source) => pixelsNeeded(source, densities));
  checkLimit(`Sprite "${sprite}"`, pixels, "pixels", maxPixels, "Split it, or use fewer densities.");

  // A file that would not open does not stop the others, so one run names every bad file.
  let done = 0;
  const pictures = await allOrEveryError(
    opening.map(async (pending, at): Promise<Picture> => {
      const source = await pending;
      source.bitmaps ??= await gate(() =>
        Promise.all(densities.map((density) => bitmapAt(source.files, source, density))),
      );
      onStep?.("decoding", ++done);
      const { name, override } = inputs[at];
      return { name, override, width: source.width, height: source.height, bitmaps: source.bitmaps };
    }),
  );

  kept.clear();
  opened.forEach((source, at) => kept.set(keys[at], source));
  const warnings = opened.flatMap(({ files }) => files.flatMap(({ image }) => image.warnings));
  return { pictures, densities, warnings: [...warnings, ...blurWarning(sprite, opened, densities)] };
}

async function open(input: Input): Promise<Opened> {
  const files = await allOrEveryError(
    input.files.map(async ({ path, density, read }) => ({ path, density, image: await openImage(read(), path) })),
  );
  return { files, ...cssSize(files) };
}

function checkFit(input: Input, source: Opened, densities: number[], maxSize: number): Opened {
  const { position } = input.override ?? {};
  const inset = position && "pixels" in position ? position.pixels : 0;
  if (Math.max(source.width, source.height) + inset <= largestSide(maxSize, densities)) return source;
  const highest = densities[densities.length - 1];
  const { width, height } = scaled(source, highest);
  const size = `${width}×${height}${highest === 1 ? "" : ` at ${highest}×`}${inset ? `, ${inset} px in` : ""}`;
  throw new PolymerError(
    "source",
    `${input.files[0].path} is ${size}, and does not fit a sheet of maxSize ${maxSize}. Scale it down, or raise maxSize.`,
  );
}

function pixelsNeeded({ width, height, files }: Opened, densities: number[]): number {
  const largestFile = Math.max(...files.map(({ image }) => image.width * image.height));
  return Math.max(largestFile, Math.round(width * height * sumOf(densities, (density) => density ** 2)));
}

function blurWarning(sprite: string, sources: Opened[], densities: number[]): string[] {
  const highest = densities[densities.length - 1];
  const enlarged = sources
    .map(({ files }) => bestFileFor(files, highest))
    .filter(({ image, density }) => !image.vector && density < highest)
    .map(({ path }) => path);
  if (enlarged.length === 0) return [];
  return [
    `Sprite "${sprite}" enlarges ${count(enlarged.length, "source")} with no @${highest}x file, which will look soft: ` +
      `${listSome(enlarged)}. Add the @${highest}x files, or lower \`densities\`.`,
  ];
}
