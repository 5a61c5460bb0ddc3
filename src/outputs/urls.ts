import { dirname, isAbsolute, resolve } from "node:path";
import type { Sprite } from "../compile/compile.js";
import { HASH_LENGTH, type Variant, variantOf, withVariant } from "../compile/sheet-names.js";
import { PolymerError } from "../errors.js";
import type { Sheet, SymbolFile } from "../model.js";
import { queryPart, urlPart, wholeUrl } from "../support/escape.js";
import { fileName, forwardSlashes, projectPath } from "../support/paths.js";

/** How one text output refers to the sheets. */
export type UrlOf = (sprite: Sprite, sheet: Sheet | SymbolFile) => string;

/**
 * Changes a URL as the output at `from` will hold it. `sheet.path` is `null` for a data URI, and `sheet.data` is the
 * file that loads an atlas or a map sprite. All the paths are relative to the project.
 */
export type RewriteUrl = (url: string, from: string, sheet: { path: string | null; data?: string }) => string;

/** Fills a `url` option. One that does not name the file gets the variant's suffixes, as the file did. */
export function fillUrl(
  pattern: string,
  values: { name: string; filename: string; hash: string },
  variant?: Variant,
): string {
  const url = wholeUrl(forwardSlashes(pattern));
  const [path, rest = ""] = url.split(/(?=[?#])(.*)/s);
  const whole = variant && !url.includes(":filename") ? withVariant(path, variant) + rest : url;
  const query = whole.search(/\?|$/);
  return whole.replace(/:(name|filename|hash)/g, (_all, key: keyof typeof values, at: number) =>
    at < query ? urlPart(values[key]) : queryPart(values[key]),
  );
}

/** The URL of `path` as seen from the file `from`. Both are relative to the same folder, however far up. */
export function relativeUrl(from: string, path: string, root: string): string {
  const way = projectPath(dirname(resolve(root, from)), resolve(root, path));
  if (!isAbsolute(way)) return way.split("/").map(urlPart).join("/");
  throw new PolymerError(
    "config",
    `No relative URL leads from ${from} to ${path}, which is on another drive. Put both on one drive. If \`url\` is "relative", another \`url\` will do too.`,
  );
}

/** The URL of an atlas's or a map sprite's data: beside its first sheet, as the file is. */
export function dataUrl(sprite: Sprite, urlOf: UrlOf): string | undefined {
  return (
    sprite.data &&
    urlOf(sprite, sprite.pages[0].sheets[0]).replace(/[^/?#]*(?=[?#]|$)/, () =>
      urlPart(fileName(sprite.data as string)),
    )
  );
}

/** URLs for the text output at `from`, in the project at `root`. */
export function urlsFrom(from: string, root: string, rewrite?: RewriteUrl): UrlOf {
  const urlOf: UrlOf = (sprite, sheet) => {
    if (sheet.path === null) return sheet.dataUri as string;
    if (sprite.options.url === "relative") return relativeUrl(from, sheet.path, root);
    const hash = (sheet.nameHash ?? sheet.hash).slice(0, HASH_LENGTH);
    const values = { name: sprite.name, filename: fileName(sheet.path), hash };
    if ("source" in sheet) return fillUrl(sprite.options.url, values, { page: 0, source: sheet.source });
    const page = sprite.pages.findIndex(({ sheets }) => sheets.includes(sheet));
    return fillUrl(sprite.options.url, values, variantOf(page, sheet, sprite.pages[page].sheets[0]));
  };
  return rewrite
    ? (sprite, sheet) => rewrite(urlOf(sprite, sheet), from, { path: sheet.path, data: sprite.data })
    : urlOf;
}
