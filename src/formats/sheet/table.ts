import { AVIF } from "./avif.js";
import { JPEG } from "./jpeg.js";
import { PNG } from "./png.js";
import type { SheetFormat } from "./sheet-format.js";
import { WEBP } from "./webp.js";

/** The formats that can also be offered beside a target's own. Whatever reads one of them reads those above it. */
export const ALTERNATE_FORMATS = {
  webp: WEBP,
  avif: AVIF,
};

/** Each key is the format's name in options and in the manifest, and the extension of an alternate. */
export const RASTER_FORMATS = {
  png: PNG,
  ...ALTERNATE_FORMATS,
  jpg: JPEG,
};

/** SVG sheets are written by svg/, from trees and not from pixels. */
const SVG: SheetFormat = { label: "SVG", extensions: [".svg"], mediaType: "image/svg+xml" };

export const SHEET_FORMATS = { ...RASTER_FORMATS, svg: SVG };

export type AlternateFormat = keyof typeof ALTERNATE_FORMATS;
export type RasterFormat = keyof typeof RASTER_FORMATS;
export type Format = keyof typeof SHEET_FORMATS;

export const ALTERNATE_FORMAT_NAMES = Object.keys(ALTERNATE_FORMATS) as AlternateFormat[];
export const RASTER_FORMAT_NAMES = Object.keys(RASTER_FORMATS) as RasterFormat[];
export const FORMAT_NAMES = Object.keys(SHEET_FORMATS) as Format[];
