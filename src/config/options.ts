import { ALTERNATE_FORMAT_NAMES, RASTER_FORMAT_NAMES } from "../formats/sheet/table.js";
import type { SpriteKind } from "../kinds/kind.js";
import {
  DEFAULT_EFFORT,
  DEFAULT_MAX_SHIFT,
  DEFAULT_MIN_QUALITY,
  type Format,
  type Layout,
  type Sort,
  type SourceInfo,
} from "../model.js";
import { isDensity, LIMITS } from "../support/limits.js";
import {
  type Alignment,
  ALIGNMENTS,
  colourOf,
  isColour,
  isPatterns,
  isPosition,
  isSize,
  type GivenSize,
  sizeOf,
  LAYOUTS,
  type SourceOverride,
  type SvgOptions,
} from "./option-values.js";
import { type FrontDoor, option, type ShapingSheets, type ValuesOf } from "./option.js";
import {
  between,
  BOOLEAN,
  callback,
  either,
  isRecord,
  isText,
  isWhole,
  listOf,
  oneOf,
  options,
  recordOf,
  STRING,
  TEXT,
  valid,
  whole,
} from "./validate.js";

/** The longest side that WebP can have; AVIF decoders and graphics cards stop at about the same. */
export const DEFAULT_MAX_SIZE = 16_383;
export const DEFAULT_URL = "/images/:filename";

const DENSITY = `from 0.05 to ${LIMITS.density}, in steps of 0.05`;
export const SIZE = valid<GivenSize | undefined>(
  `whole pixels up to ${LIMITS.maxSize}, such as 24 or [32, 24]`,
  isSize,
);
const ALTERNATES_ALLOWED = '"auto", or a list such as ["webp", "avif"]';
const ALTERNATES = either(
  "string",
  valid<"auto">(ALTERNATES_ALLOWED, (value) => value === "auto"),
  listOf(oneOf(ALTERNATE_FORMAT_NAMES), ALTERNATES_ALLOWED),
);
const SORTS = ["name", "width", "height", "size"] as const;
const EVERYWHERE: FrontDoor[] = ["pack", "sass", "runtime", "atlas", "map"];

/** The options of a sprite. A rule can have each, and the top of the config can set it for every rule. */
export const SPRITE_OPTIONS = {
  /** A sheet's URL, with `:name`, `:filename` and `:hash`; or `"relative"` to each stylesheet. Default `"/images/:filename"`. */
  url: option({
    check: TEXT,
    default: DEFAULT_URL,
    help: 'With :name, :filename and :hash; or "relative"',
    alsoIn: ["atlas", "map"],
  }),
  /** Default `"vertical"`. `"packed"` gives the smallest files. The last four are other tools' names. */
  layout: option({
    check: oneOf(Object.keys(LAYOUTS) as (keyof typeof LAYOUTS)[]),
    default: "vertical",
    resolve: (name): Layout => LAYOUTS[name],
    help: "vertical, horizontal, diagonal, alt-diagonal, grid or packed",
    shapesSheets: true,
    alsoIn: ["pack", "sass", "runtime"],
  }),
  /** The gap between frames, in CSS pixels. There is none around them. Default `20`. */
  padding: option({
    check: whole(0, LIMITS.padding),
    default: 20,
    help: "The gap between frames",
    shapesSheets: true,
    alsoIn: ["pack", "sass", "runtime"],
  }),
  /** For `grid`. Default: as square as it can be. */
  columns: option({
    check: whole(1, LIMITS.sources),
    defaultInWords: "square",
    help: "For a grid",
    shapesSheets: true,
    alsoIn: ["pack", "runtime"],
  }),
  /** Where sources sit across a `vertical` or `horizontal` sheet. Default `"start"`. */
  align: option({
    check: oneOf(Object.keys(ALIGNMENTS) as Alignment[]),
    default: "start",
    resolve: (side) => ALIGNMENTS[side],
    help: "Across a stack: start, center or end",
    shapesSheets: true,
    alsoIn: ["pack", "sass", "runtime"],
  }),
  /** `!` reverses, and `false` keeps the order given. `packed` chooses its own. Default `"name"`. */
  sort: option({
    check: oneOf<Sort>([...SORTS, ...SORTS.map((key) => `!${key}` as const), false]),
    default: "name",
    help: "name, width, height or size, which ! reverses; or false",
    shapesSheets: true,
    alsoIn: ["pack", "sass"],
  }),
  /** Settings for single sources, by name or pattern. */
  overrides: option({
    check: recordOf(
      options<SourceOverride>({
        repeat: oneOf([true, false, "x", "y", "repeat-x", "repeat-y", "no-repeat"]),
        position: valid('a side such as "right", "center", a percentage up to "100%", or whole pixels', isPosition),
        spacing: whole(0, LIMITS.padding),
        size: SIZE,
        quantise: BOOLEAN,
        quantize: BOOLEAN,
      }),
      "an object of overrides by source name",
    ),
    help: "By source: repeat, position, spacing, size and quantise",
    alsoIn: ["pack"],
  }),
  /** Scales each source, in proportion, to fit this box of CSS pixels: `24` or `[32, 24]`. Default: its own size. */
  size: option({
    check: SIZE,
    default: undefined,
    defaultInWords: "each source's own",
    resolve: sizeOf,
    help: "A box that each source is scaled to fit, such as 24 or [32, 24]",
    shapesSheets: true,
    alsoIn: ["pack", "runtime", "atlas", "map"],
  }),
  /** Pixels a side at the highest density. More goes on to further pages. Default `16383`. */
  maxSize: option({
    check: whole(1, LIMITS.maxSize),
    default: DEFAULT_MAX_SIZE,
    help: "Pixels a side, past which a further page begins",
    shapesSheets: true,
    alsoIn: ["pack", "sass", "runtime"],
  }),
  /** Default: 1, and those found as `@2x` or `@3x`. With `false`, `@2x` is only part of a name. */
  densities: option({
    check: valid<number[] | false>(
      `a list such as [1, 2], each ${DENSITY}; or false`,
      (value) =>
        value === false ||
        (Array.isArray(value) && value.length > 0 && value.every((one) => typeof one === "number" && isDensity(one))),
    ),
    defaultInWords: "1, and those found as @2x, @3x",
    help: "Such as [1, 2]; or false",
    shapesSheets: true,
    alsoIn: ["pack", "atlas"],
  }),
  /** The density that files with no `@2x` in their names were drawn at. Default `1`. */
  sourceDensity: option({
    check: valid<number>(`a number ${DENSITY}`, (value) => typeof value === "number" && isDensity(value)),
    default: 1,
    help: "The density of files with no @2x in their names",
    alsoIn: ["pack", "atlas", "map"],
  }),
  /** Parallel folders by density: `{ 2: "sprites2x/*" }`. Files are paired by name. */
  densitySources: option({
    check: valid<Record<number, string | string[]>>(
      `patterns by density, such as { 2: "sprites2x/*" }, each density ${DENSITY}`,
      (value) =>
        isRecord(value) &&
        Object.entries(value).every(([density, patterns]) => isDensity(Number(density)) && isPatterns(patterns)),
    ),
    default: {},
    resolve: (given) =>
      Object.entries(given).map(([density, own]) => ({ density: Number(density), patterns: [own].flat() })),
    help: 'Parallel folders, such as { 2: "sprites2x/*" }',
    alsoIn: ["atlas", "map"],
  }),
  /** Further formats, offered when they are smaller. `"auto"` finds those that pay, and the quality for each. */
  alternates: option({
    check: ALTERNATES,
    default: [],
    help: '"auto", or a list such as ["webp", "avif"]; offered through image-set()',
    shapesSheets: true,
    alsoIn: ["pack", "atlas"],
  }),
  /** Effort, from 0 to 6, or `false`. Default `2`. */
  optimise: option({
    alias: "optimize",
    check: valid<number | boolean>(
      "a whole number from 0 to 6, or false",
      (value) => typeof value === "boolean" || isWhole(value, 0, 6),
    ),
    default: DEFAULT_EFFORT,
    resolve: (effort) => (effort === true ? DEFAULT_EFFORT : effort),
    help: "Effort from 0 to 6, or false",
    shapesSheets: true,
    alsoIn: EVERYWHERE,
  }),
  /** Use fewer colours where that is smaller, within `maxShift` and `minQuality`. `false` is pixel-exact. Default `true`. */
  quantise: option({
    alias: "quantize",
    check: BOOLEAN,
    default: true,
    help: "Use fewer colours where that is smaller; false is pixel-exact",
    shapesSheets: true,
    formats: RASTER_FORMAT_NAMES,
    alsoIn: EVERYWHERE,
  }),
  /**
   * How far a flat colour may move, in CIEDE2000, where about 1 can just be seen. The limits on blocks, bands and edges
   * follow it. `false` leaves only `minQuality`. Default `3`; JPEG, AVIF and lossy WebP have no limit unless it is set.
   */
  maxShift: option({
    check: valid<number | false>(
      "a colour difference (CIEDE2000) from 0 to 100, or false",
      (value) => value === false || between(value, 0, 100),
    ),
    defaultInWords: String(DEFAULT_MAX_SHIFT),
    help: "How far a flat colour may move, in CIEDE2000; or false",
    shapesSheets: true,
    formats: RASTER_FORMAT_NAMES,
    alsoIn: EVERYWHERE,
  }),
  /** The PSNR, in dB, that every single source keeps. From about 30 a loss is hard to find. Default `20`. */
  minQuality: option({
    check: valid<number>("a number of dB from 0 to 100", (value) => between(value, 0, 100)),
    default: DEFAULT_MIN_QUALITY,
    help: "The PSNR, in dB, that every source keeps",
    shapesSheets: true,
    formats: RASTER_FORMAT_NAMES,
    alsoIn: EVERYWHERE,
  }),
  /** How many 8-bit pages may be used where one palette cannot keep `maxShift` and `minQuality`. Default `1`. */
  palettes: option({
    check: whole(1, LIMITS.palettes),
    default: 1,
    help: "8-bit pages that may be used where one palette falls short",
    shapesSheets: true,
    formats: RASTER_FORMAT_NAMES,
    alsoIn: ["pack"],
  }),
  /** From 1 to 100, raised where `minQuality` needs it. Default 85 for JPEG and 70 for AVIF; it makes a WebP lossy. */
  quality: option({
    check: whole(1, 100),
    defaultInWords: "JPEG 85, AVIF 70",
    help: "From 1 to 100; it makes a WebP lossy",
    shapesSheets: true,
    formats: RASTER_FORMAT_NAMES,
    alsoIn: ["pack", "runtime", "atlas"],
  }),
  /** What a JPEG shows where its sources are transparent: `"#rrggbb"` or `[r, g, b]`. Default white. */
  background: option({
    check: valid<string | number[]>('a colour as "#rgb", "#rrggbb", "white", "black" or [r, g, b]', isColour),
    default: "white",
    resolve: colourOf,
    help: "What a JPEG shows where its sources are clear",
    shapesSheets: true,
    formats: RASTER_FORMAT_NAMES,
    alsoIn: ["pack", "runtime", "atlas"],
  }),
  /** The start of each class and symbol id: `prefix-source`. `""` gives bare names. Default: the sprite's name. */
  prefix: option({
    check: STRING,
    default: ":name",
    defaultInWords: "the sprite's name",
    help: "The start of each class and symbol id",
    shapesSheets: true,
    formats: ["svg"],
    alsoIn: ["pack"],
  }),
  /** Patterns of the application's files, such as `["src/**"]`. Only the sources that they name are built. */
  usedIn: option({
    check: valid<string | string[] | false | undefined>(
      'patterns of files, such as ["src/**"]; or false',
      (value) => value === false || (isPatterns(value) && [value].flat().some((one) => !one.startsWith("!"))),
    ),
    default: undefined,
    resolve: (given) => (given ? [given].flat() : undefined),
    help: "Patterns of the application's files; only the sources that they name are built",
    alsoIn: ["atlas", "map"],
  }),
  /** With `usedIn`: patterns of the sources to build all the same, for names that are made at run time. */
  keep: option({
    check: valid<string | string[]>('patterns of names, such as ["flag-*"]', (value) => [value].flat().every(isText)),
    default: [],
    resolve: (given) => (typeof given === "string" ? [given] : given),
    help: "With usedIn: patterns of the sources to build all the same",
    alsoIn: ["atlas", "map"],
  }),
  /** Gives a source its name. */
  rename: option({
    check: callback<(source: SourceInfo) => string>(),
    help: "A function that gives a source its name",
    alsoIn: ["atlas", "map"],
  }),
  /** Gives a source its CSS selector. `className` is the usual class, escaped. */
  selector: option({
    check: callback<(source: SourceInfo & { className: string }) => string>(),
    help: "A function that gives a source its CSS selector",
  }),
  /** The separator between a name and its state, as in `ok~hover.png`, or `false`. Default `"~"`. */
  states: option({
    check: valid<string | false>(
      'a separator such as "~", "_" or "-"; or false',
      (value) => value === false || isText(value),
    ),
    default: "~",
    help: "The separator in ok~hover.png, or false",
  }),
  /** Give each class its source's width and height. Default `true`. */
  dimensions: option({ check: BOOLEAN, default: true, help: "Give classes a width and height" }),
  /** With `"%"`, an icon scales with its box. Default `"px"`. */
  units: option({ check: oneOf(["px", "rem", "em", "%"]), default: "px", help: "px, rem, em or %" }),
  /** For SVG targets and SVG data URIs. */
  svg: option({
    check: options<Partial<SvgOptions>>({
      as: oneOf(["symbols", "sheet"]),
      svgo: valid("true, false or an SVGO config", (value) => typeof value === "boolean" || isRecord(value)),
      verify: BOOLEAN,
      title: BOOLEAN,
      currentColor: oneOf([true, false, "auto"]),
      customProperties: BOOLEAN,
      embed: BOOLEAN,
      files: BOOLEAN,
      external: BOOLEAN,
    }),
    default: {},
    merges: true,
    resolve: ({ as = "symbols", svgo = true, verify = true, external = true, ...flags }): SvgOptions => {
      const { title = false, currentColor = false, customProperties = false, embed = false, files = false } = flags;
      return { as, svgo, verify, title, currentColor, customProperties, embed, files, external };
    },
    help: '{ as: "symbols" or "sheet", svgo, verify, title, currentColor, customProperties, embed, files, external }',
    shapesSheets: true,
    formats: ["svg"],
    alsoIn: ["pack"],
  }),
};

/** What a sprite has besides the options that users set. */
interface Derived {
  kind: SpriteKind;
  /** The format of its target. */
  format: Format;
  /** The options that only its kind has. They are plain data, and only that kind reads them. */
  own?: object;
  /** A packed layout ignores the pixels, so that sources of twice the size get twice the positions. */
  bySizeAlone?: true;
  /** The `maxSize` that was given, where the format allows less. */
  maxSizeAsked?: number;
}

/** A sprite's options with every default filled in. */
export type Options = ValuesOf<typeof SPRITE_OPTIONS> & Derived;

/** The options that decide the bytes of a sprite's sheets. */
export type SheetOptions = ValuesOf<ShapingSheets<typeof SPRITE_OPTIONS>> & Derived;
