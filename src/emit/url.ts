import { posix } from "node:path";
import { type EncodedSheet, type Format, MEDIA_TYPES, type Sheet, type Sprite } from "../model.js";
import { fileName, forwardSlashes, splitExtension } from "../support/paths.js";
import { asBuffer } from "../support/text.js";
import { svgInUrl, urlPart, wholeUrl } from "./escape.js";

export const SVG_URI_START = "data:image/svg+xml,";
/** How many hex digits `:hash` stands for. */
export const HASH_LENGTH = 10;

/** How one text output refers to the sheets. */
export type UrlOf = (sprite: Sprite, sheet: Sheet) => string;

export function dataUri({ format, data }: Pick<EncodedSheet, "format" | "data">): string {
  if (format === "svg") return SVG_URI_START + svgInUrl(asBuffer(data).toString().trim());
  return `data:${MEDIA_TYPES[format]};base64,${asBuffer(data).toString("base64")}`;
}

/** What sets a sheet apart from its sprite's first. */
export interface Variant {
  page: number;
  /** Undefined for the lowest density. */
  density: number | undefined;
  /** Undefined for the target's own format. */
  format: Format | undefined;
}

/** `one.png` becomes `one.2@2x.webp` for the WebP of the second page at 2×. */
export function withVariant(path: string, { page, density, format }: Variant): string {
  const [stem, extension] = splitExtension(path);
  return (
    stem + (page > 0 ? `.${page + 1}` : "") + (density ? `@${density}x` : "") + (format ? `.${format}` : extension)
  );
}

export function variantOf(page: number, sheet: Pick<Sheet, "density" | "format">, first: typeof sheet): Variant {
  return {
    page,
    density: sheet.density === first.density ? undefined : sheet.density,
    format: sheet.format === first.format ? undefined : sheet.format,
  };
}

/** Fills a `url` option. One that does not name the file gets the variant's suffixes, as the file did. */
export function fillUrl(
  pattern: string,
  values: { name: string; filename: string; hash: string },
  variant?: Variant,
): string {
  const url = wholeUrl(forwardSlashes(pattern));
  const [path, rest = ""] = url.split(/(?=[?#])(.*)/s);
  const whole = variant && !url.includes(":filename") ? withVariant(path, variant) + rest : url;
  return whole.replace(/:(name|filename|hash)/g, (_all, key: keyof typeof values) => urlPart(values[key]));
}

/** The URL of `path` as seen from the file `from`. Both are relative to the same folder, however far up. */
export function relativeUrl(from: string, path: string, root: string): string {
  const base = `/${forwardSlashes(root)}`;
  const parts = posix.relative(posix.dirname(posix.join(base, from)), posix.join(base, path)).split("/");
  return parts.map(urlPart).join("/");
}

/** URLs for the text output at `from`, in the project at `root`. */
export function urlsFrom(from: string, root: string): UrlOf {
  return (sprite, sheet) => {
    if (sheet.path === null) return sheet.dataUri as string;
    if (sprite.options.url === "relative") return relativeUrl(from, sheet.path, root);
    const page = sprite.pages.findIndex(({ sheets }) => sheets.includes(sheet));
    const values = { name: sprite.name, filename: fileName(sheet.path), hash: sheet.hash.slice(0, HASH_LENGTH) };
    return fillUrl(sprite.options.url, values, variantOf(page, sheet, sprite.pages[page].sheets[0]));
  };
}
