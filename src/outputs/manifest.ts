import type { Sprite } from "../compile/compile.js";
import { signedJson, toJson } from "../compile/signed-json.js";
import { option } from "../config/option.js";
import { pathOrOff } from "../config/settings.js";
import { PATH_OR_FALSE } from "../config/validate.js";
import type { Encoding, Format, Frame, Size, Tileset, Worst } from "../model.js";
import { animationFields } from "./animations.js";
import { defineOutput } from "./output.js";
import { dataUrl, type UrlOf } from "./urls.js";

export interface ManifestFile {
  /** Relative to the config; `null` for a data URI. */
  path: string | null;
  url: string;
  format: Format;
  density: number;
  bytes: number;
  encoding: Encoding;
  /** Present when the sheet is not pixel-exact. */
  worst?: Worst;
}

export interface ManifestPage extends Size {
  /** The target's own format at the lowest density comes first. */
  files: ManifestFile[];
}

export interface Manifest {
  version: 1;
  sprites: Record<string, ManifestSprite>;
  /** By this a later build knows that the file has not been edited. */
  checksum?: string;
}

export interface ManifestSprite {
  pages: ManifestPage[];
  sources: Record<string, Frame>;
  /** With `svg.files`: the symbols that are also files of their own, by source. */
  symbolFiles?: Record<string, { path: string; url: string }>;
  /** For an atlas or a map sprite: the file that loads it. */
  data?: { path: string; url: string };
  /** For an atlas: each animation's frames, and the milliseconds of those that came with timing. */
  animations?: Record<string, string[]>;
  durations?: Record<string, number[]>;
  /** For an atlas with `layout: "grid"`. */
  tileset?: Tileset;
}

export const MANIFEST_OUTPUT = defineOutput({
  settings: {
    /** The manifest. Default `false`. */
    json: option({
      check: PATH_OR_FALSE,
      default: false,
      resolve: pathOrOff,
      help: "The manifest of pages and frames",
    }),
  },
  writes: (path, { json }) => path === json,
  emit: (sprites, { settings: { json: path }, urlsFrom }) =>
    path ? [signedJson(path, manifestOf(sprites, urlsFrom(path)), { print: toJson, isOfKind })] : [],
});

/** Whether a text starts as a manifest does: with the pages of its first sprite, if it has one. */
function isOfKind(text: string): boolean {
  return /^\{\s*"version": ?1,\s*"sprites": ?\{\s*(\}|"(?:[^"\\]|\\.)*": ?\{\s*"pages":)/.test(text);
}

export function manifestOf(sprites: Sprite[], urlOf: UrlOf): Manifest {
  const entries = sprites.map((sprite) => {
    const pages = sprite.pages.map(({ width, height, sheets }) => ({
      width,
      height,
      files: sheets.map((sheet) => {
        const { path, format, density, bytes, encoding, worst } = sheet;
        return { path, url: urlOf(sprite, sheet), format, density, bytes, encoding, ...(worst && { worst }) };
      }),
    }));
    return [
      sprite.name,
      {
        pages,
        sources: Object.fromEntries(sprite.sources.map(({ name, frame }) => [name, frame])),
        symbolFiles:
          sprite.symbolFiles &&
          Object.fromEntries(
            sprite.symbolFiles.map((file) => [file.source, { path: file.path as string, url: urlOf(sprite, file) }]),
          ),
        data: sprite.data ? { path: sprite.data, url: dataUrl(sprite, urlOf) as string } : undefined,
        ...(sprite.options.kind.hasAnimations && animationFields(sprite.sources)),
        tileset: sprite.options.kind.tilesetOf?.(sprite),
      },
    ] as const;
  });
  return { version: 1, sprites: Object.fromEntries(entries) };
}
