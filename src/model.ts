import type { Format, RasterFormat } from "./formats/sheet/table.js";

export type { Format, RasterFormat };
export type Layout = "vertical" | "horizontal" | "diagonal" | "alt-diagonal" | "grid" | "packed";
export type SortKey = "name" | "width" | "height" | "size";
export type Sort = SortKey | `!${SortKey}` | false;
export type Units = "px" | "rem" | "em" | "%";
export type Axis = "x" | "y";
export type Encoding = "8-bit" | "lossless" | "lossy" | "vector";

/** Node's `Buffer`, in a form that also compiles for a user who has no types for Node. Public types reach every use of it. */
export type Bytes = typeof globalThis extends { Buffer: { isBuffer(value: unknown): value is infer Own } }
  ? Own
  : Uint8Array;

export interface Size {
  width: number;
  height: number;
}

/** What is left to say of a source whose margins were cut off. */
export interface Trim {
  /** The size of the whole source. */
  sourceSize: Size;
  /** Where the part that was kept starts within it. */
  offset: { x: number; y: number };
}

/** A source's rectangle on a page, in CSS pixels. Its size is that of the picture upright. */
export interface Frame extends Size, Partial<Trim> {
  page: number;
  x: number;
  y: number;
  /** Present when the image is rotated a quarter turn clockwise on the page. */
  turned?: true;
}

/** Where a source sits across a stacked sheet: a share of the free room, or pixels from the start. */
export type CrossPosition = { share: number } | { pixels: number };

export type Borders = [left: number, top: number, right: number, bottom: number];
export type Range = [from: number, to: number];
export type TextFit = "stretchOrShrink" | "stretchOnly" | "proportional";

/** How a map icon grows round its text. */
export interface Stretching {
  /** The box for the text. */
  content?: [left: number, top: number, right: number, bottom: number];
  /** The columns that may stretch. */
  stretchX?: Range[];
  /** The rows that may stretch. */
  stretchY?: Range[];
}

export interface Override extends Stretching {
  repeat?: Axis;
  position?: CrossPosition;
  spacing?: number;
  size?: Size;
  /** It has `quantise: false`. */
  isExact?: true;
  // For an atlas.
  anchor?: [x: number, y: number];
  borders?: Borders;
  trim?: boolean;
  rotate?: boolean;
  grid?: Grid;
  // For a map.
  sdf?: true;
  textFitWidth?: TextFit;
  textFitHeight?: TextFit;
}

/** How a ready-made sheet is cut, in its own CSS pixels. Each of `animations` is a first and a last cell. */
export type Grid =
  | [width: number, height: number]
  | { cell: [width: number, height: number]; margin?: number; spacing?: number; animations?: Record<string, Range> };

/** What a file says of one of its frames, besides the pixels. */
export interface FrameMarks extends Pick<Override, "anchor" | "borders"> {
  /** By the name of each further animation that shows it, the steps at which it does. */
  tags?: Record<string, number[]>;
}

/** What Tiled and Phaser ask to know of a sheet of equal tiles, in its pixels. */
export interface Tileset {
  tileWidth: number;
  tileHeight: number;
  margin: number;
  spacing: number;
  columns: number;
}

/** The bytes of one image, wherever they are kept. Nothing is read until it is asked for. */
export interface SourceFile {
  /** What messages call it. For a file on disk, its path in the project, with forward slashes. */
  path: string;
  density: number;
  /** A notice that has to go with it into any sheet. */
  licence?: string;
  /** An SVG. */
  isVector?: boolean;
  /** For an animation that a plugin has decoded: each frame as a file. */
  frames?: TimedFile[];
  size(): number;
  hash(): string;
  read(): Uint8Array;
}

/** One frame of an animated file, and its milliseconds. */
export interface TimedFile {
  file: SourceFile;
  duration?: number;
  marks?: FrameMarks;
}

/** An image as a decoder gives it: the only one in its file, or one frame of an animation. */
export interface DecodedFrame extends Size {
  /** Four bytes a pixel, row by row: red, green, blue and alpha, in sRGB and not premultiplied. */
  pixels: Uint8Array | Uint8ClampedArray;
  /** How long it is shown, in milliseconds. */
  duration?: number;
}

/** One input image: a file for each density that it was drawn at, lowest first. */
export interface Source {
  name: string;
  files: SourceFile[];
  /** Set for `ok~hover`, which styles `ok` under `:hover`. */
  state?: { of: string; pseudoClass: string };
  override?: Override;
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

/** An attribute that a variable sets. With an empty value the attribute is left out. */
export interface VariableSlot {
  variable: string;
  attribute: string;
  fallback: string;
}

/** What compiling found out about one source. */
export interface Placement {
  frame: Frame;
  /** For an SVG source with `var:` attributes: its data URI, cut at each of them. */
  template?: (string | VariableSlot)[];
  /** For a symbol that follows the page's colours or state in every browser only once its sprite is in the page. */
  needsInlining?: true;
  /** Where a source can give several frames: this one's name, and the source's place in the plan. */
  name?: string;
  source?: number;
  /** The animation that it is part of, its place there, and its milliseconds if it came with any. */
  animation?: string;
  step?: number;
  duration?: number;
  tags?: FrameMarks["tags"];
  /** Where its file adds to its source's override. */
  override?: Override;
  /** From the corner of the frame. */
  stretching?: Stretching;
}

export type PlacedSource = Source & Omit<Placement, "name" | "source">;

/** Field by field, since a spread takes several times as long, and there may be thousands. */
export function placeSource(source: Source, placement: Placement): PlacedSource {
  const { files, state } = source;
  const { override = source.override, tags } = placement;
  const { name = source.name, frame, template, needsInlining, animation, step, duration, stretching } = placement;
  return { name, files, state, override, frame, template, needsInlining, animation, step, duration, tags, stretching };
}

/** The ways in which a source can change visibly. */
export type Change = "colour" | "bands" | "edges";

/** The worst of a sheet that is not exact. */
export interface Worst {
  /** The source that changes most. */
  source: string;
  /** What changes most in it. */
  change: Change;
  /** By how much: the lowest `maxShift` that allows it. */
  shift: number;
  /** That source's PSNR, in dB. */
  sourceQuality: number;
  /** The lowest PSNR of any source, as `minQuality` counts. */
  quality: number;
}

/** One image file, before it has a name: a page at one density in one format. */
export interface EncodedSheet {
  data: Uint8Array;
  format: Format;
  density: number;
  encoding: Encoding;
  worst?: Worst;
}

/** An image file once it has a name, as the cache and the outputs know it. */
export interface Sheet extends Omit<EncodedSheet, "data"> {
  /** Relative to the project; `null` for a sheet that is no file. */
  path: string | null;
  dataUri?: string;
  bytes: number;
  hash: string;
  /** What `:hash` stands for, where that is not `hash`. */
  nameHash?: string;
}

/** One symbol as an SVG file of its own, which an `<img>` or an `<image>` shows in every browser. */
export type SymbolFile<S = Sheet> = S & Size & { source: string };

/** One layout. Its first sheet is the target's own format at the lowest density. */
export interface Page<S = Sheet> extends Size {
  sheets: S[];
}

/** A sheet's size in its own pixels. */
export function pixelSize({ width, height }: Size, { density }: { density: number }): Size {
  return { width: Math.round(width * density), height: Math.round(height * density) };
}

/** Browsers snap an image to whole pixels. */
export function wholePixels({ width, height }: Size, scale: number = 1): Size {
  return { width: Math.max(1, Math.round(width * scale)), height: Math.max(1, Math.round(height * scale)) };
}

/** The whole pixels of a size that is scaled, in proportion, to just fit a box. */
export function fitWithin(size: Size, box: Size): Size {
  return wholePixels(size, Math.min(box.width / size.width, box.height / size.height));
}

/** What 8-bit sheets would have saved, `of` a sprite's bytes, and the options that ruled them out. */
export interface RejectedSaving {
  bytes: number;
  of: number;
  by: ("maxShift" | "minQuality")[];
}

/** Results by content, kept from one build of a sprite to the next. The values are plain JSON. */
export interface Memo {
  get(key: string): unknown;
  set(key: string, value: unknown): void;
}

/** Whose a file is, as far as can be told. "likely polymer" looks wholly like Polymer's, and an edit would not show. */
export type Owner = "polymer" | "likely polymer" | "unknown" | "someone else";

export interface OutputFile {
  /** Relative to the project, with forward slashes. */
  path: string;
  data: Uint8Array | string;
  /** The plugin that made it, for messages. */
  plugin?: string;
  /** For a text with no signature: judges another text that is found in its place. */
  ownerOf?(found: string): Owner | undefined;
}

export const DEFAULT_EFFORT = 2;
export const DEFAULT_MAX_SHIFT = 3;
export const DEFAULT_MIN_QUALITY = 20;
