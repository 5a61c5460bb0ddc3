import * as v from "valibot";
import { NAME_TRANSFORMS, STYLESHEET_FORMATS, type StylesheetOptions } from "../emit/stylesheets/options.js";
import type { Layout, SvgOptions } from "../model.js";
import { isDensity, LIMITS } from "../support/limits.js";
import type { Config } from "./dsl.js";
import type { Alignment, ImageOptions, KitOptions, SharedOptions, SourceOverride, SpriteOptions } from "./options.js";
import {
  BOOLEAN,
  FUNCTION,
  isRecord,
  isText,
  isWhole,
  listOf,
  oneOf,
  options,
  STRING,
  TEXT,
  valid,
  whole,
} from "./validate.js";

type Entries<T> = Record<keyof T, v.GenericSchema>;

export const LAYOUTS: Record<NonNullable<ImageOptions["layout"]>, Layout> = {
  vertical: "vertical",
  horizontal: "horizontal",
  diagonal: "diagonal",
  "alt-diagonal": "alt-diagonal",
  grid: "grid",
  packed: "packed",
  "top-down": "vertical",
  "left-right": "horizontal",
  "binary-tree": "packed",
  smart: "packed",
};

export const ALIGNMENTS: Record<Alignment, number> = {
  start: 0,
  left: 0,
  top: 0,
  center: 0.5,
  centre: 0.5,
  end: 1,
  right: 1,
  bottom: 1,
};

const DENSITY = `from 0.05 to ${LIMITS.density}, in steps of 0.05`;
const SORTS = ["name", "width", "height", "size"];

export function isPatterns(value: unknown): value is string | string[] {
  return isText(value) || (Array.isArray(value) && value.length > 0 && value.every(isText));
}

function isPosition(value: unknown): boolean {
  if (typeof value !== "string") return isWhole(value, 0, LIMITS.maxSize);
  if (/^\d+(\.\d+)?%$/.test(value)) return Number.parseFloat(value) <= 100;
  return /^\d{1,5}px$/.test(value) || Object.hasOwn(ALIGNMENTS, value);
}

function isColour(value: unknown): boolean {
  if (Array.isArray(value)) return [3, 4].includes(value.length) && value.every((part) => isWhole(part, 0, 255));
  return typeof value === "string" && /^(#[\da-f]{3}|#[\da-f]{6}|white|black)$/i.test(value);
}

const OVERRIDE = options<SourceOverride>({
  repeat: oneOf([true, false, "x", "y", "repeat-x", "repeat-y", "no-repeat"]),
  position: valid('a side such as "right", "center", a percentage up to "100%", or whole pixels', isPosition),
  spacing: whole(0, LIMITS.padding),
});

const EFFORT = valid(
  "a whole number from 0 to 6, or false",
  (value) => typeof value === "boolean" || isWhole(value, 0, 6),
);

export const IMAGE_ENTRIES: Entries<ImageOptions> = {
  padding: whole(0, LIMITS.padding),
  layout: oneOf(Object.keys(LAYOUTS)),
  columns: whole(1, LIMITS.sources),
  align: oneOf(Object.keys(ALIGNMENTS)),
  sort: oneOf([...SORTS, ...SORTS.map((key) => `!${key}`), false]),
  overrides: v.pipe(
    valid("an object of overrides by source name", isRecord),
    v.record(v.string(), OVERRIDE) as v.GenericSchema,
  ),
  maxSize: whole(1, LIMITS.maxSize),
  densities: valid(`a list such as [1, 2], each ${DENSITY}; or false`, (value) => {
    return (
      value === false ||
      (Array.isArray(value) && value.length > 0 && value.every((one) => typeof one === "number" && isDensity(one)))
    );
  }),
  alternates: listOf(oneOf(["webp", "avif"]), 'a list such as ["webp", "avif"]'),
  optimise: EFFORT,
  optimize: EFFORT,
  quantise: BOOLEAN,
  quantize: BOOLEAN,
  minQuality: valid("a number of dB from 0 to 100", (value) => typeof value === "number" && value >= 0 && value <= 100),
  maxShift: valid("a colour difference (CIEDE2000) from 0 to 100, or false", (value) => {
    return value === false || (typeof value === "number" && value >= 0 && value <= 100);
  }),
  palettes: whole(1, LIMITS.palettes),
  quality: whole(1, 100),
  background: valid('a colour as "#rgb", "#rrggbb", "white", "black" or [r, g, b]', isColour),
  svg: options<SvgOptions>({
    as: oneOf(["symbols", "sheet"]),
    svgo: valid("true, false or an SVGO config", (value) => typeof value === "boolean" || isRecord(value)),
    title: BOOLEAN,
    currentColor: BOOLEAN,
  }),
  prefix: STRING,
};

/** The options that every front door takes, whatever it decides for itself. */
export const COMMON_KEYS = [
  "layout",
  "padding",
  "align",
  "maxSize",
  "optimise",
  "optimize",
  "quantise",
  "quantize",
  "minQuality",
  "maxShift",
] as const;

const STYLESHEET = options<StylesheetOptions>(
  {
    path: TEXT,
    format: oneOf(
      STYLESHEET_FORMATS.flatMap((format) => (format === "json_texture" ? format : [format, `${format}_retina`])),
    ),
    template: valid(
      "the path of a Handlebars file, or a function",
      (value) => isText(value) || typeof value === "function",
    ),
    helpers: v.record(v.string(), FUNCTION, "It must be an object of functions."),
    options: v.looseObject(
      {
        functions: v.optional(BOOLEAN),
        cssSelector: v.optional(FUNCTION),
        variableNameTransforms: v.optional(
          listOf(
            v.lazy((value) => (typeof value === "function" ? FUNCTION : oneOf(NAME_TRANSFORMS))),
            "a list of transforms",
          ),
        ),
      },
      "It must be an object.",
    ),
    varMap: FUNCTION,
    retina: BOOLEAN,
    spritesheetName: TEXT,
    retinaSpritesheetName: TEXT,
    retinaGroupsName: TEXT,
  },
  ["path"],
);

const SHARED_ENTRIES: Entries<SharedOptions> = {
  ...IMAGE_ENTRIES,
  url: TEXT,
  densitySources: valid(`patterns by density, such as { 2: "sprites2x/*" }, each density ${DENSITY}`, (value) => {
    return (
      isRecord(value) &&
      Object.entries(value).every(([density, patterns]) => isDensity(Number(density)) && isPatterns(patterns))
    );
  }),
  rename: FUNCTION,
  selector: FUNCTION,
  states: valid('a separator such as "~", "_" or "-"; or false', (value) => value === false || isText(value)),
  dimensions: BOOLEAN,
  units: oneOf(["px", "rem", "em", "%"]),
  stylesheets: listOf(
    v.lazy((value) => (typeof value === "string" ? TEXT : STYLESHEET)),
    "a list of paths or { path, … } objects",
  ),
};

export const SPRITE_SCHEMA: v.GenericSchema<SpriteOptions> = options<SpriteOptions>({ ...SHARED_ENTRIES, name: TEXT });

export const PATH_OR_FALSE: v.GenericSchema = valid("a path, or false", (value) => value === false || isText(value));

const RULE = valid(
  "a call of sprite() or iconKit()",
  (value) => isRecord(value) && (value.kind === "sprite" || value.kind === "kit"),
);

export const CONFIG_SCHEMA: v.GenericSchema<Config> = options<Config>(
  {
    sprites: listOf(RULE, 'a list of rules, such as [sprite("icons/* => icons.png")]'),
    sass: PATH_OR_FALSE,
    css: PATH_OR_FALSE,
    json: PATH_OR_FALSE,
    types: PATH_OR_FALSE,
    preview: PATH_OR_FALSE,
    cache: PATH_OR_FALSE,
    onSpriteSaved: FUNCTION,
    ...SHARED_ENTRIES,
  },
  ["sprites"],
);

const FILE_START = valid(
  "true, false or the start of a file name",
  (value) => typeof value === "boolean" || (isText(value) && !/[\\/]/.test(value)),
);

export const KIT_SCHEMA: v.GenericSchema<KitOptions> = options<KitOptions>({
  css: FILE_START,
  sass: FILE_START,
  sassout: TEXT,
  prefix: STRING,
  level: whole(0, 11),
  quantise: BOOLEAN,
  quantize: BOOLEAN,
  embed: STRING,
  svg: whole(1024, 2 ** 31),
  png: whole(1024, 2 ** 31),
  width: whole(1, 1000),
  height: whole(1, 1000),
  maxwidth: whole(1, 8000),
  maxheight: whole(1, 8000),
  padding: whole(0, LIMITS.padding),
  pseudo: TEXT,
  dims: BOOLEAN,
  keep: BOOLEAN,
});
