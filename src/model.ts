export type RasterFormat = "png" | "webp" | "avif" | "jpg";
export type Format = RasterFormat | "svg";
export type Layout = "vertical" | "horizontal" | "diagonal" | "alt-diagonal" | "grid" | "packed";
export type SortKey = "name" | "width" | "height" | "size";
export type Sort = SortKey | `!${SortKey}` | false;
export type Units = "px" | "rem" | "em" | "%";
export type Axis = "x" | "y";
export type Encoding = "8-bit" | "lossless" | "lossy" | "vector";

export interface Size {
  width: number;
  height: number;
}

/** A source's rectangle on a page, in CSS pixels. */
export interface Frame extends Size {
  page: number;
  x: number;
  y: number;
}

/** Where a source sits across a stacked sheet: a share of the free room, or pixels from the start. */
export type CrossPosition = { share: number } | { pixels: number };

export interface Override {
  repeat?: Axis;
  position?: CrossPosition;
  spacing?: number;
}

/** One input image: a file for each density that it was drawn at. */
export interface Source {
  name: string;
  /** Lowest density first. Paths are relative to the project, with forward slashes. */
  files: { path: string; density: number }[];
  /** Set for `ok~hover`, which styles `ok` under `:hover`. */
  state?: { of: string; pseudoClass: string };
  override?: Override;
}

/** A source with the means to read it, which is all that drawing needs. */
export interface Input extends Source {
  files: { path: string; density: number; hash: string; read(): Uint8Array }[];
}

/** What the `rename` and `selector` functions are told. */
export interface SourceInfo {
  /** The file's stem, without `@2x`. `selector` sees it after `rename`. */
  name: string;
  /** The file, relative to the config, with forward slashes. */
  path: string;
  /** The sprite's name. */
  sprite: string;
}

export interface SvgOptions {
  /** `"sheet"` also lays the symbols out, with a `<view>` for each. Default `"symbols"`. */
  as: "symbols" | "sheet";
  /** `false` to skip SVGO, or an SVGO config. Default `true`. */
  svgo: boolean | object;
  /** Give each symbol that has no `<title>` its source's name as one. Default `false`. */
  title: boolean;
  /** Replace plain colours with `currentColor`. Default `false`. */
  currentColor: boolean;
}

/** The options that decide the bytes of a sprite's sheets. They are the options in its cache key. */
export interface SheetOptions {
  format: Format;
  layout: Layout;
  padding: number;
  /** 0 is the start of the cross axis and 1 its end. */
  align: number;
  sort: Sort;
  columns: number | undefined;
  maxSize: number;
  /** Undefined for those found in file names; `false` when `@2x` is only part of a name. */
  densities: number[] | false | undefined;
  alternates: RasterFormat[];
  optimise: number | false;
  quantise: boolean;
  minQuality: number;
  /** Undefined is the default for sheets in fewer colours, and no limit for lossy codecs. */
  maxShift: number | false | undefined;
  palettes: number;
  quality: number | undefined;
  background: [red: number, green: number, blue: number];
  svg: SvgOptions;
}

/** Results by content, kept from one build of a sprite to the next. The values are plain JSON. */
export interface Memo {
  get(key: string): unknown;
  set(key: string, value: unknown): void;
}

/** The options that decide how text outputs speak of a sprite. */
export interface StyleOptions {
  url: string;
  prefix: string;
  selector: ((source: SourceInfo & { className: string }) => string) | undefined;
  dimensions: boolean;
  units: Units;
}

/** The worst of a sheet that is not exact. */
export interface Worst {
  /** The source whose colours move most. */
  source: string;
  /** How far they move, as `maxShift` counts: the CIEDE2000 of a flat fill, or a third of that of a 4×4 block. */
  shift: number;
  /** That source's PSNR, in dB. */
  sourceQuality: number;
  /** The lowest PSNR of any source, as `minQuality` counts. */
  quality: number;
}

/** What 8-bit sheets would have saved, `of` a sprite's bytes, and the options that ruled them out. */
export interface Forgone {
  bytes: number;
  of: number;
  by: ("maxShift" | "minQuality")[];
}

/** One image file: a page at one density in one format. */
export interface SheetInfo {
  format: Format;
  density: number;
  encoding: Encoding;
  worst?: Worst;
}

export interface EncodedSheet extends SheetInfo {
  data: Uint8Array;
}

export interface Sheet extends SheetInfo {
  /** Relative to the project; `null` for a data URI. */
  path: string | null;
  dataUri?: string;
  bytes: number;
  hash: string;
}

/** One layout. Its first sheet is the target's own format at the lowest density. */
export interface Page<S extends SheetInfo = Sheet> extends Size {
  sheets: S[];
}

/** An attribute that a variable sets. With an empty value the attribute is left out. */
export interface VariableSlot {
  variable: string;
  attribute: string;
  fallback: string;
}

/** What drawing found out about one source. */
export interface Placement {
  frame: Frame;
  /** For an SVG source with `var:` attributes: its data URI, cut at each of them. */
  template?: (string | VariableSlot)[];
}

/** A sprite's sheets in memory, before they have names. */
export interface Drawing {
  pages: Page<EncodedSheet>[];
  /** In the order of the sources. */
  placements: Placement[];
  warnings: string[];
  notes?: string[];
  forgone?: Forgone;
}

export type PlacedSource = Source & Placement;

/** A finished sprite: all that the text outputs need. */
export interface Sprite {
  name: string;
  options: SheetOptions & StyleOptions;
  pages: Page[];
  sources: PlacedSource[];
}

export interface OutputFile {
  /** Relative to the project, with forward slashes. */
  path: string;
  data: Uint8Array | string;
}

export const DEFAULT_EFFORT = 2;
export const DEFAULT_MAX_SHIFT = 3;

export const MEDIA_TYPES: Record<Format, string> = {
  png: "image/png",
  webp: "image/webp",
  avif: "image/avif",
  jpg: "image/jpeg",
  svg: "image/svg+xml",
};
