import type { Encoding, Format, Frame, Size, Sprite, Worst } from "../model.js";
import type { UrlOf } from "./url.js";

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
  sprites: Record<string, { pages: ManifestPage[]; sources: Record<string, Frame> }>;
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
      { pages, sources: Object.fromEntries(sprite.sources.map(({ name, frame }) => [name, frame])) },
    ] as const;
  });
  return { version: 1, sprites: Object.fromEntries(entries) };
}

export function toJson(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}
