import type { Format } from "../model.js";
import { type GivenOf, type Option, resolveOptions } from "./option.js";
import { DEFAULT_MAX_SIZE, type Options, type SheetOptions, SPRITE_OPTIONS } from "./options.js";

export type GivenOptions = GivenOf<typeof SPRITE_OPTIONS>;

/** The options for a sheet in this format, from checked layers of which the last counts most. */
export function optionsFor(format: Format, ...layers: GivenOptions[]): Options {
  return fitToFormat(resolveOptions(SPRITE_OPTIONS, "", ...layers), format);
}

/** Evens out the options that a format has no use for, so that they cause no rebuild. */
export function fitToFormat<T extends Omit<Options, "format">>(values: T, format: Format): T & { format: Format } {
  const alternates = format === "svg" ? [] : [...new Set(values.alternates)].filter((one) => one !== format);
  const isOver = values.maxSize > DEFAULT_MAX_SIZE && formatLimit({ format, alternates }) !== undefined;
  return {
    ...values,
    format,
    alternates,
    ...(isOver && { maxSize: DEFAULT_MAX_SIZE, maxSizeAsked: values.maxSize }),
    densities: format === "svg" ? false : values.densities,
  };
}

/** An atlas or a map: an engine loads it through a file of data, and its sources are named by their paths. */
export function hasDataFile({ atlas, map }: Pick<SheetOptions, "atlas" | "map">): boolean {
  return Boolean(atlas ?? map);
}

function formatLimit({ format, alternates }: Pick<SheetOptions, "format" | "alternates">): string | undefined {
  const limited = [format, ...alternates].find((one) => one === "webp" || one === "avif");
  return limited && `${limited === "webp" ? "WebP" : "AVIF"} stops at 16,383 pixels a side`;
}

/** A warning, if `maxSize` is more than the format allows. */
export function maxSizeWarnings(sprite: string, options: Options): string[] {
  return options.maxSizeAsked
    ? [
        `Sprite "${sprite}" has a \`maxSize\` of ${options.maxSizeAsked}, but ${formatLimit(options)}. Lower it, or use PNG.`,
      ]
    : [];
}

/** What to do about a source that does not fit a sheet. */
export function roomRemedy(options: SheetOptions): string {
  const limit = options.maxSize === DEFAULT_MAX_SIZE && formatLimit(options);
  return limit ? `${limit}. Scale it down, or use PNG.` : "Scale it down, or raise maxSize.";
}

/** The options that shape a sprite's sheets: its part of cache keys and fingerprints. */
export function shapingOptions(options: SheetOptions): Partial<SheetOptions> {
  const names = Object.entries<Option>(SPRITE_OPTIONS)
    .filter(([, { shapesSheets, formats }]) => shapesSheets && (formats?.includes(options.format) ?? true))
    .map(([name]) => name as keyof SheetOptions);
  return Object.fromEntries(
    (["format", "atlas", "map", "bySizeAlone", ...names] as const).map((name) => [name, options[name]]),
  );
}

/** The same sprite as soon as it can be had: every colour kept, no search, no alternates. */
export function fastPreset<T extends SheetOptions>(options: T): T {
  const svg = { ...options.svg, svgo: options.svg.svgo !== true && options.svg.svgo, verify: false };
  // `quantise` stays for AVIF, where turning it off would ask for the slow, lossless mode.
  return { ...options, optimise: false, quantise: options.format === "avif" && options.quantise, alternates: [], svg };
}
