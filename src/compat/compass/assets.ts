import { readFileSync } from "node:fs";
import { posix, resolve } from "node:path";
import { fileError, PolymerError } from "../../errors.js";
import type { Size } from "../../model.js";
import { relativeUrl } from "../../outputs/urls.js";
import { cssUrl, percentDecoded, wholeUrl } from "../../support/escape.js";
import { kindOf } from "../../support/files.js";
import { contentHash } from "../../support/hash.js";
import { forwardSlashes, projectPath, splitExtension } from "../../support/paths.js";
import { sniff } from "../../formats/source/sniff.js";
import type { AssetKind } from "../sass-bridge/sass-options.js";
import type { SpriteBuilder } from "../sass-bridge/sprite-builder.js";

/** By extension, or by the word that may follow a file in `font-files()`. */
const FONT_FORMATS = new Map([
  ...["woff", "woff2", "svg", "truetype", "opentype", "embedded-opentype"].map((own) => [own, own] as const),
  ["ttf", "truetype"],
  ["otf", "opentype"],
  ["eot", "embedded-opentype"],
]);
const OTHER_TYPES = new Map([
  ["eot", "application/vnd.ms-fontobject"],
  ["ico", "image/x-icon"],
  ["cur", "image/x-icon"],
  ["bmp", "image/bmp"],
]);
/** An image may be a sheet, as `sprite-path()` gives, and Compass kept generated images among the others. */
const OTHER_PLACE: Partial<Record<AssetKind, AssetKind>> = { image: "generated", generated: "image" };
const OPTION = { image: "images", font: "fonts", generated: "output", stylesheet: "cssFile" };

/** The images and fonts that one stylesheet refers to, as Compass's asset functions find them. */
export class Assets {
  readonly #builder: SpriteBuilder;
  readonly #cssFile: string | undefined;

  constructor(builder: SpriteBuilder, cssFile: string | undefined) {
    this.#builder = builder;
    this.#cssFile = cssFile;
  }

  /** `buster` is the text of a query, or `true` for a hash of the file if the project has cache busters. */
  async url(kind: AssetKind, written: string, buster: string | boolean): Promise<string> {
    const { root, assets, url: sheetUrl, cacheBuster, onWarning } = this.#builder.settings;
    const { folders, url: base } = assets[kind];
    const isInBase = kind !== "font" && /^\/./.test(base) && written.startsWith(`${base}/`);
    const own = isInBase ? written.slice(base.length + 1) : written;
    if (/^(\/|#|[a-z][a-z\d+.-]+:)/i.test(own)) return own;

    const [, path, query = "", fragment = ""] = /^([^?#]*)(?:\?([^#]*))?(#.*)?$/s.exec(forwardSlashes(own)) as string[];
    const found = await this.#find(kind, path);
    if (!found && kind !== "stylesheet") onWarning(`${this.#missing(kind, path)} Its URL is written all the same.`);
    const folder = found?.folder ?? folders[0];
    const start =
      sheetUrl === "relative"
        ? relativeUrl(this.#cssFile as string, folder, root) || "."
        : wholeUrl(assets[folders.includes(folder) ? kind : (OTHER_PLACE[kind] ?? kind)].url);
    const hash = buster === true && cacheBuster && found && contentHash(this.#read(found.file)).slice(0, 10);
    const queries = [query, typeof buster === "string" ? buster : hash].filter(Boolean).join("&");
    // `?#iefix` needs its question mark even with no query.
    const hasQuery = queries !== "" || /^[^#]*\?/.test(own);
    const rest = hasQuery ? `?${queries}${fragment}` : fragment;
    return `${start}/${wholeUrl(path + rest)}`.replace(/^(\.\/)+/, "");
  }

  async dataUri(kind: AssetKind, path: string, type?: string): Promise<string> {
    const data = this.#read(await this.#need(kind, path));
    return `data:${type ?? mediaTypeOf(data, path)};base64,${data.toString("base64")}`;
  }

  async size(path: string): Promise<Size> {
    const data = this.#read(await this.#need("image", path));
    return (await import("../../formats/source/open.js")).openImage(data, path);
  }

  /** The value of `src` in a `@font-face`. Each file may be followed by its format. */
  async fontFiles(words: string[], isInline: boolean): Promise<string> {
    const sources: string[] = [];
    for (const [at, path] of words.entries()) {
      if (at > 0 && FONT_FORMATS.has(path)) continue;
      const format = FONT_FORMATS.get(words[at + 1]) ?? FONT_FORMATS.get(extensionOf(path));
      if (!format)
        throw new PolymerError("usage", `The format of the font "${path}" is not known. Name it after the file.`);
      const url = (): Promise<string> => (isInline ? this.dataUri("font", path) : this.url("font", path, true));
      sources.push(`${isUrl(path) ? path : cssUrl(await url())} format("${format}")`);
    }
    return sources.join(", ");
  }

  async #find(kind: AssetKind, path: string): Promise<{ folder: string; file: string } | undefined> {
    const { root, assets } = this.#builder.settings;
    const places = [kind, OTHER_PLACE[kind] ?? kind]
      .flatMap((one) => assets[one].folders)
      .flatMap((folder) => [path, percentDecoded(path)].map((name) => ({ folder, file: resolve(root, folder, name) })));
    const found = places.find(({ file }) => kindOf(file) === "file");
    if (kind !== "stylesheet") await this.#builder.dependencies.follow((found ?? places[0]).file);
    return found;
  }

  async #need(kind: AssetKind, written: string): Promise<string> {
    const path = forwardSlashes(written);
    // To Compass "/a.png" was inside the folder too.
    const found = (await this.#find(kind, posix.join(".", path))) ?? (await this.#find(kind, path));
    if (found) return found.file;
    throw new PolymerError("source", this.#missing(kind, path));
  }

  #missing(kind: AssetKind, path: string): string {
    const { root, assets } = this.#builder.settings;
    const places = assets[kind].folders.map((folder) => resolve(root, folder)).join(" or ");
    return `There is no ${kind === "font" ? kind : "image"} "${path}" in ${places}. Check the path, and the \`${OPTION[kind]}\` option.`;
  }

  #read(file: string): Buffer {
    try {
      return readFileSync(file);
    } catch (error) {
      throw fileError("read", projectPath(this.#builder.settings.root, file), error);
    }
  }
}

export function isUrl(text: string): boolean {
  return /^url\(/i.test(text);
}

function extensionOf(path: string): string {
  const [, extension] = splitExtension(path.replace(/[?#].*|["')]+$/s, ""));
  return extension.slice(1).toLowerCase();
}

function mediaTypeOf(data: Buffer, path: string): string {
  const format = sniff(data);
  if (format) return format.mediaType;
  const extension = extensionOf(path);
  const type = /^(woff2?|[to]tf)$/.test(extension) ? `font/${extension}` : OTHER_TYPES.get(extension);
  if (type) return type;
  throw new PolymerError("source", `${path} is no image or font that is known. Give its type as the second argument.`);
}
