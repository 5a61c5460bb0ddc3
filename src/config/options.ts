import type { StylesheetOptions } from "../emit/stylesheets/options.js";
import type { Format, Layout, Size, Sort, SourceInfo, SvgOptions, Units } from "../model.js";

export interface SourceOverride {
  /** Tile the source across its sheet, for a background that repeats. `true` repeats across the stack. */
  repeat?: boolean | "x" | "y" | "repeat-x" | "repeat-y" | "no-repeat";
  /** Where it sits across a `vertical` or `horizontal` sheet: a side, `"center"`, `"25%"`, or pixels. */
  position?: Alignment | `${number}%` | `${number}px` | number;
  /** The gap to its neighbours, in place of `padding`. */
  spacing?: number;
}

export type Alignment = "start" | "left" | "top" | "center" | "centre" | "end" | "right" | "bottom";

/** Options that shape the sheets. */
export interface ImageOptions {
  /** The gap between frames, in CSS pixels. There is none around them. Default `20`. */
  padding?: number;
  /** Default `"vertical"`. `"packed"` gives the smallest files. The last four are other tools' names. */
  layout?: Layout | "top-down" | "left-right" | "binary-tree" | "smart";
  /** For `grid`. Default: as square as it can be. */
  columns?: number;
  /** Where sources sit across a `vertical` or `horizontal` sheet. Default `"start"`. */
  align?: Alignment;
  /** `!` reverses, and `false` keeps the order given. `packed` chooses its own. Default `"name"`. */
  sort?: Sort;
  /** Settings for single sources, by name. */
  overrides?: Record<string, SourceOverride>;
  /** Pixels a side at the highest density. More goes on to further pages. Default `16383`. */
  maxSize?: number;
  /** Default: 1, and those found as `@2x` or `@3x`. With `false`, `@2x` is only part of a name. */
  densities?: number[] | false;
  /** Further formats, offered through `image-set()` when they are smaller. */
  alternates?: ("webp" | "avif")[];
  /** Effort, from 0 to 6, or `false`. Default `2`. */
  optimise?: number | boolean;
  /** Another spelling of `optimise`. */
  optimize?: number | boolean;
  /** Use fewer colours where that is smaller, within `maxShift` and `minQuality`. `false` is pixel-exact. Default `true`. */
  quantise?: boolean;
  /** Another spelling of `quantise`. */
  quantize?: boolean;
  /** The PSNR, in dB, that every single source keeps. From about 30 a loss is hard to find. Default `20`. */
  minQuality?: number;
  /**
   * How far a flat colour may move, in CIEDE2000, where about 1 can just be seen. A 4×4 block may move three times as
   * far. `false` leaves only `minQuality`. Default `3`; JPEG, AVIF and lossy WebP have no limit unless it is set.
   */
  maxShift?: number | false;
  /** How many 8-bit pages may be used where one palette cannot keep `maxShift` and `minQuality`. Default `1`. */
  palettes?: number;
  /** From 1 to 100, raised where `minQuality` needs it. Default 85 for JPEG and 70 for AVIF; WebP uses a palette. */
  quality?: number;
  /** What a JPEG shows where its sources are transparent: `"#rrggbb"` or `[r, g, b]`. Default white. */
  background?: string | number[];
  /** For SVG targets and SVG data URIs. */
  svg?: Partial<SvgOptions>;
  /** The start of each class and symbol id: `prefix-source`. `""` gives bare names. Default: the sprite's name. */
  prefix?: string;
}

/** Options that a rule can have, and that the top of the config can set for every rule. */
export interface SharedOptions extends ImageOptions {
  /** A sheet's URL, with `:name`, `:filename` and `:hash`; or `"relative"` to each stylesheet. Default `"/images/:filename"`. */
  url?: string;
  /** Parallel folders by density: `{ 2: "sprites2x/*" }`. Files are paired by name. */
  densitySources?: Record<number, string | string[]>;
  /** Gives a source its name. */
  rename?: (source: SourceInfo) => string;
  /** Gives a source its CSS selector. `className` is the usual class, escaped. */
  selector?: (source: SourceInfo & { className: string }) => string;
  /** What parts a name from its pseudo-class, as in `ok~hover.png`, or `false`. Default `"~"`. */
  states?: string | false;
  /** Give each class its source's width and height. Default `true`. */
  dimensions?: boolean;
  /** With `"%"`, an icon scales with its box. Default `"px"`. */
  units?: Units;
  /** Stylesheets in spritesmith's formats, or from templates. A string is a `path`. */
  stylesheets?: (string | StylesheetOptions)[];
}

export interface SpriteOptions extends SharedOptions {
  /** Default: the `:name` folder, else the target's stem without `:hash`. */
  name?: string;
}

/** A sheet that has just been written. Its size is in its own pixels. */
export interface SavedSheet extends Size {
  /** Absolute. */
  path: string;
  url: string;
  sprite: string;
  page: number;
  density: number;
  format: Format;
  bytes: number;
}

export type SavedHook = (sheet: SavedSheet) => unknown;

export interface KitOptions {
  /** Write CSS, the loader and previews. A string starts their names. Default `"iconizr"`. */
  css?: boolean | string;
  /** Write SCSS. A string starts the names. Default `false`. */
  sass?: boolean | string;
  /** The folder for the SCSS. Default: the target. */
  sassout?: string;
  /** The start of each class. Default `"icon"`. */
  prefix?: string;
  /** PNG effort, from 0 (none) to 11. Default `3`. */
  level?: number;
  /** Use fewer colours in PNGs where that is smaller. Default `false`. */
  quantise?: boolean;
  /** Another spelling of `quantise`. */
  quantize?: boolean;
  /** The start of the loader's URLs, before the target folder. Default `""`. */
  embed?: string;
  /** The longest SVG data URI. A folder with a longer one uses its sprite. Default `1048576`. */
  svg?: number;
  /** The longest PNG data URI. Default `32768`. */
  png?: number;
  /** For an icon that states no width. Default `32`. */
  width?: number;
  /** For an icon that states no height. Default `32`. */
  height?: number;
  /** Wider icons shrink. Default `1000`. */
  maxwidth?: number;
  /** Taller icons shrink. Default `1000`. */
  maxheight?: number;
  /** Room on all four sides, counted in the icon's size. Default `0`. */
  padding?: number;
  /** What parts a name from its pseudo-class. Default `"~"`. */
  pseudo?: string;
  /** Add `-dims` classes with each icon's size. Default `false`. */
  dims?: boolean;
  /** Also write each icon as a cleaned SVG and a PNG, with `single` stylesheets. Default `false`. */
  keep?: boolean;
}
