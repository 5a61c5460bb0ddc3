import type { RasterSheetFormat } from "../formats/sheet/sheet-format.js";
import { ALTERNATE_FORMAT_NAMES, type AlternateFormat, RASTER_FORMATS } from "../formats/sheet/table.js";
import { minBy } from "../support/order.js";
import type { GivenOf, Option } from "./option.js";
import { type Options, type SheetOptions, SPRITE_OPTIONS } from "./options.js";

export type GivenOptions = GivenOf<typeof SPRITE_OPTIONS>;

type SizeLimit = Required<Pick<RasterSheetFormat, "label" | "maxSide">>;

/** Evens out the options that a format has no use for, so that they cause no rebuild, and holds `maxSize` to its limit. */
export function fitToFormat<T extends Options>(options: T): T {
  if (options.format === "svg") return { ...options, alternates: [], densities: false };
  const fitted = options.alternates === "auto" ? options : { ...options, alternates: alternatesOf(options) };
  const limit = sizeLimitOf(fitted);
  const isOver = limit !== undefined && options.maxSize > limit.maxSide;
  return isOver ? { ...fitted, maxSize: limit.maxSide, maxSizeAsked: options.maxSize } : fitted;
}

/** The formats that are tried beside the target's own. */
export function alternatesOf({ format, alternates }: SheetOptions): AlternateFormat[] {
  const tried = alternates === "auto" ? ALTERNATE_FORMAT_NAMES : [...new Set(alternates)];
  return tried.filter((alternate) => alternate !== format);
}

/** The tightest limit among a sprite's formats, if any of them has one. */
function sizeLimitOf(options: SheetOptions): SizeLimit | undefined {
  const { format } = options;
  if (format === "svg") return undefined;
  const tightest = minBy(
    [format, ...alternatesOf(options)].map((name) => RASTER_FORMATS[name]),
    ({ maxSide = Infinity }) => maxSide,
  );
  return tightest.maxSide === undefined ? undefined : (tightest as SizeLimit);
}

function inWords({ label, maxSide }: SizeLimit): string {
  return `${label} stops at ${maxSide.toLocaleString("en-US")} pixels a side`;
}

/** A warning, if `maxSize` is more than the format allows. */
export function maxSizeWarnings(sprite: string, options: Options): string[] {
  const limit = sizeLimitOf(options);
  if (!options.maxSizeAsked || !limit) return [];
  return [
    `Sprite "${sprite}" has a \`maxSize\` of ${options.maxSizeAsked}, but ${inWords(limit)}. Lower it, or use PNG.`,
  ];
}

/** What to do about a source that does not fit a sheet. */
export function roomRemedy(options: SheetOptions): string {
  const limit = sizeLimitOf(options);
  if (limit && limit.maxSide === options.maxSize) return `${inWords(limit)}. Scale it down, or use PNG.`;
  return "Scale it down, or raise maxSize.";
}

/** The options that shape a sprite's sheets, as plain data: its part of cache keys and fingerprints. */
export function shapingOptions(options: SheetOptions): Record<string, unknown> {
  const { kind, format, own, bySizeAlone } = options;
  const shaping: Record<string, unknown> = { kind: kind.name, format, own, bySizeAlone };
  for (const [name, { shapesSheets, formats }] of Object.entries<Option>(SPRITE_OPTIONS)) {
    if (shapesSheets && (formats?.includes(format) ?? true)) shaping[name] = options[name as keyof SheetOptions];
  }
  return shaping;
}

/** The options that give a sprite soonest: every colour kept, no search, no alternates. */
export function fastPreset<T extends SheetOptions>(options: T): T {
  const svg = { ...options.svg, svgo: options.svg.svgo !== true && options.svg.svgo, verify: false };
  // A format that is lossy by default has a slow exact mode, which turning `quantise` off would ask for.
  const isLossy = options.format !== "svg" && RASTER_FORMATS[options.format].lossy?.defaultQuality !== undefined;
  return { ...options, optimise: false, quantise: isLossy && options.quantise, alternates: [], svg };
}
